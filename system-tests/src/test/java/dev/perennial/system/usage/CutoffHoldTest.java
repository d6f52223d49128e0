package dev.perennial.system.usage;

import static dev.perennial.system.story.Plans.calls;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.perennial.launcher.stack.Service;
import dev.perennial.system.stack.SharedStack;
import dev.perennial.system.story.Caller;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Perennial;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** The hold covers every merchant with a running clock. */
@Isolated
class CutoffHoldTest {
    private static final String HOLD = "/admin/cutoff-hold";

    private final Caller operator = Perennial.shared().admin();

    @AfterEach
    void lift() {
        operator.delete(HOLD).expect(204);
    }

    @Test
    void afterAWeeksOutageLateUsageIsStillBilled() throws SQLException {
        var merchant = Perennial.shared().runningMerchant();
        var subscription = merchant.subscribe(monthly(gbp(0)).with(calls(5)));
        var cycle = subscription.cycle(1);
        assertThat(operator.get(HOLD).ok().flag("held")).isFalse();

        lastSeenAWeekAgo();
        assertThat(operator.get(HOLD).ok().instant("until"))
                .isBetween(
                        Instant.now().plus(Duration.ofHours(11)), Instant.now().plus(Duration.ofHours(12)));
        // The running clock passes the cutoff by itself.
        merchant.travelTo(cycle.instant("usage_cutoff_date").minusNanos(1000));
        subscription.use(cycle.text("start_date"), 7);
        assertThat(subscription.cycle(1).has("post_billing_order_id")).isFalse();

        lift();
        await().atMost(Duration.ofMinutes(1)).until(() -> merchant.taken().equals(List.of(35L)));
        subscription.report(cycle.text("start_date"), 1).expect(422, "subscription_usage_locked");
    }

    @Test
    void aHoldDoesNotStopASandboxClockFromSkippingPastACutoff() {
        var until = Instant.now().plus(Duration.ofDays(2)).truncatedTo(ChronoUnit.SECONDS);
        assertThat(operator.put(HOLD, Json.object("until", until)).ok().instant("until"))
                .isEqualTo(until);

        for (var merchant :
                List.of(Merchant.at("2027-03-01"), Perennial.shared().runningMerchant())) {
            var subscription = merchant.subscribe(monthly(gbp(0)).with(calls(5)));
            var cycle = subscription.cycle(1);
            subscription.use(cycle.text("start_date"), 7);
            merchant.travelTo(cycle.instant("usage_cutoff_date").minusNanos(1000));
            merchant.advance("PT1H");
            assertThat(merchant.taken()).containsExactly(35L);
        }
    }

    @Test
    void aHoldMustEndInTheNearFuture() {
        operator.put(HOLD, Json.object()).expectInvalid("until");
        operator.put(HOLD, Json.object("until", Instant.now().minusSeconds(60))).expectInvalid("until", "future");
        operator.put(HOLD, Json.object("until", Instant.now().plus(Duration.ofDays(31))))
                .expectInvalid("until", "30 days");
    }

    private static void lastSeenAWeekAgo() throws SQLException {
        try (var database = SharedStack.get().connect(Service.CYCLES);
                var statement = database.createStatement()) {
            statement.execute("update cutoff_hold set last_seen = now() - interval '7 days'");
        }
    }
}
