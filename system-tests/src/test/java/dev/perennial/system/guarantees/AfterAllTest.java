package dev.perennial.system.guarantees;

import static dev.perennial.system.story.Plans.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.system.stack.RunsLast;
import dev.perennial.system.stack.SharedStack;
import dev.perennial.system.story.Cards;
import dev.perennial.system.story.Merchant;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Looks over all that the other system tests have left in the shared stack. */
@RunsLast
class AfterAllTest {
    private final SharedStack stack = SharedStack.get();

    @Test
    void theAuditIsClean() {
        Merchant.at("2027-03-01").subscribe(monthly(gbp(10_00)).with(calls(1))).use("2027-03-01", 1);

        Inspection.expectACleanAudit(stack.instance());
    }

    @Test
    void noSecretOrCardNumberIsInALog() throws IOException {
        var merchant = Merchant.at("2027-03-01");
        var order = merchant.signUp(monthly(gbp(10_00))).setupOrder();
        assertThat(merchant.secretKey()).matches("sk_\\w{12,}");
        merchant.post("/sandbox/orders/" + order.id() + "/pay", "{\"card_number\": " + Cards.VISA + "x")
                .expect(400);
        merchant.get("/api/orders/" + merchant.secretKey()).expect(404);
        merchant.get("/admin/merchants").expect(401);
        order.pay(Cards.EXPIRED).pay(Cards.VISA);

        Inspection.expectNoSecretInTheLogs(stack.instance(), stack.folder());
    }
}
