package dev.perennial.subscriptions.subscription;

import dev.perennial.contracts.cycle.Fence;
import dev.perennial.contracts.merchant.Merchant;
import dev.perennial.platform.data.sql.Unis;
import dev.perennial.platform.data.work.Permits;
import dev.perennial.platform.web.Peers;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** For a command that alters the next cycle: cycle-service confirms that it holds no usage, and keeps any out meanwhile. */
@Singleton
class Fences {
    private final Commands commands;
    private final Peers peers;

    /** Each such command holds a connection while cycle-service may call back, which needs another. */
    private final Permits permits;

    Fences(Commands commands, Peers peers, @ConfigProperty(name = "perennial.db-pool-size") int connections) {
        this.commands = commands;
        this.peers = peers;
        this.permits = new Permits(Math.max(1, connections / 3));
    }

    <T> Uni<T> run(Merchant merchant, UUID subscriptionId, Commands.Command<T> command) {
        return permits.with(() -> commands.run(merchant, subscriptionId, (tx, loaded) -> {
            var subscription = loaded.subscription();
            long revision = subscription.revision;
            var end = subscription.current().end;
            return command.run(tx, loaded).call(() -> {
                var proposed = loaded.life().schedule(List.of()).nextCycle();
                return subscription.revision == revision
                        ? Unis.done()
                        : peers.cycles()
                                .post(
                                        "/internal/fences",
                                        new Fence(
                                                merchant.id(),
                                                subscriptionId,
                                                revision,
                                                subscription.nextCycleId,
                                                proposed,
                                                !Objects.equals(end, subscription.current().end)));
            });
        }));
    }
}
