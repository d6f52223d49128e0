package dev.perennial.cycles.usage;

import dev.perennial.platform.data.requests.Shortcut;
import dev.perennial.platform.web.Call;
import dev.perennial.platform.web.Reply;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/** Takes a new record for a running cycle, which nearly every one is. {@link SingleResource} answers the rest. */
@Singleton
class SingleShortcut implements Shortcut {
    private final UsageIntake intake;

    SingleShortcut(UsageIntake intake) {
        this.intake = intake;
    }

    @Override
    public String path() {
        return SingleResource.PATH;
    }

    @Override
    public Uni<Optional<Reply>> attempt(Call call) {
        var entry = new UsageIntake.Entry(SingleResource.report(call));
        return intake.takeIfUnchanged(call.merchant(), List.of(entry))
                .map(tried -> Optional.ofNullable(entry.usage).map(Reply::created));
    }
}
