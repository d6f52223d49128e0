package dev.perennial.gateway.proxy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.merchant.Settlement;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class SettlingTest {
    private static final Settlement IDLE = new Settlement(false, 7, "a");
    private static final Duration STALL = Duration.ofMillis(300);
    private static final Vertx VERTX = Vertx.vertx();

    @AfterAll
    static void close() {
        VERTX.close();
    }

    @Test
    void servicesThatAreIdleAndAgreeHaveSettled() {
        assertThat(new Settling.Reading(IDLE, IDLE, IDLE).settled()).isTrue();
    }

    @Test
    void workInEitherServiceOrBetweenThemIsWaitedFor() {
        var busy = new Settlement(true, 7, "a");
        assertThat(List.of(
                        new Settling.Reading(busy, IDLE, busy),
                        new Settling.Reading(IDLE, busy, IDLE),
                        new Settling.Reading(IDLE, new Settlement(false, 6, "a"), IDLE),
                        new Settling.Reading(IDLE, IDLE, new Settlement(false, 7, "b"))))
                .noneMatch(Settling.Reading::settled);
    }

    @Test
    void workThatMovesIsWaitedForPastTheStall() {
        var counts = new AtomicInteger();
        Settling.Source working = glance -> {
            int done = glance ? counts.get() : counts.incrementAndGet();
            return Uni.createFrom().item(done > 5 ? IDLE : new Settlement(true, 0, "step " + done));
        };

        assertThat(settle(working, always(IDLE), STALL)).succeedsWithin(Duration.ofSeconds(30));
    }

    @Test
    void nothingIsCountedWhileAGlanceShowsWork() {
        var glances = new AtomicInteger();
        var glancesAtEachCount = new CopyOnWriteArrayList<Integer>();
        Settling.Source working = glance -> {
            if (glance) {
                return Uni.createFrom().item(Settlement.glimpsed(glances.incrementAndGet() < 10));
            }
            glancesAtEachCount.add(glances.get());
            return Uni.createFrom().item(IDLE);
        };

        assertThat(settle(working, always(IDLE), Duration.ofHours(1))).succeedsWithin(Duration.ofSeconds(30));
        assertThat(glancesAtEachCount).containsExactly(10, 10);
    }

    @Test
    void workThatStandsStillIsGivenUpOn() {
        var stuck = always(new Settlement(true, 0, "a"));
        var behind = always(new Settlement(false, 6, "a"));

        assertThat(List.of(settle(stuck, always(IDLE), STALL), settle(always(IDLE), behind, STALL)))
                .allSatisfy(wait -> assertThat(wait)
                        .failsWithin(Duration.ofSeconds(30))
                        .withThrowableOfType(ExecutionException.class)
                        .withMessageContaining("nothing has moved"));
    }

    @Test
    void aServiceThatStaysAwayIsNamed() {
        Settling.Source away =
                glance -> Uni.createFrom().failure(Refusal.unavailable("cycle-service is not answering"));

        assertThat(settle(always(IDLE), away, STALL))
                .failsWithin(Duration.ofSeconds(30))
                .withThrowableOfType(ExecutionException.class)
                .withMessageContaining("cycle-service is not answering");
    }

    private static Settling.Source always(Settlement settlement) {
        return glance -> Uni.createFrom().item(settlement);
    }

    private static CompletableFuture<Void> settle(
            Settling.Source subscriptions, Settling.Source cycles, Duration stall) {
        return new Settling(VERTX, subscriptions, cycles, stall)
                .start()
                .toCompletionStage()
                .toCompletableFuture();
    }
}
