package dev.perennial.system.guarantees;

import static dev.perennial.system.story.Plans.calls;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Perennial;
import java.util.List;
import org.junit.jupiter.api.Test;

class ResyncTest {
    @Test
    void publishingEverythingAgainBillsNothingAgain() {
        var merchant = Merchant.at("2027-03-01");
        var subscription = merchant.subscribe(monthly(gbp(10_00)).with(calls(10)));
        subscription.use("2027-03-05", 7);
        merchant.travelTo("2027-04-02");
        subscription.use("2027-04-02", 5);
        subscription.pause().expect(204);
        merchant.travelTo("2027-05-10");

        for (var service : List.of("subscription-service", "cycle-service")) {
            Perennial.shared().admin().post("/admin/" + service + "/resync").expect(204);
        }
        subscription.resume().expect(204);
        merchant.settle();

        assertThat(merchant.taken()).containsExactly(10_00L, 10_50L, 10_70L);
    }
}
