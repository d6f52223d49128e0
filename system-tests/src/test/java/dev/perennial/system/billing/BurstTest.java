package dev.perennial.system.billing;

import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.launcher.stack.Service;
import dev.perennial.system.stack.SharedStack;
import dev.perennial.system.story.AtOnce;
import dev.perennial.system.story.Merchant;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** More renewals at one instant than cycle-service announces before it waits for replies. */
class BurstTest {
    private static final int AT_ONCE = 50;
    private static final int ROUNDS = 35;

    @Test
    void aPacedBurstRenewsEverySubscriptionOnce() throws IOException {
        var merchant = Merchant.at("2027-03-01");
        var variation = merchant.variation(monthly(gbp(10_00)));
        var first = merchant.subscribe(variation);
        Object[] savedCard = {"customer_id", first.customerId(), "payment_method_id", first.paymentMethodId()};
        for (int round = 0; round < ROUNDS; round++) {
            AtOnce.times(AT_ONCE, () -> merchant.signUp(variation, savedCard));
        }
        var log = SharedStack.get().logFile(Service.CYCLES);
        int linesBefore = Files.readAllLines(log).size();

        merchant.advance("P1M");

        assertThat(merchant.taken()).hasSize(2 * (1 + ROUNDS * AT_ONCE)).containsOnly(10_00L);
        // A failed round is tried again, so the charges alone would not show it.
        assertThat(Files.readAllLines(log).stream().skip(linesBefore))
                .noneMatch(line -> line.contains("The timer on meters failed"));
    }
}
