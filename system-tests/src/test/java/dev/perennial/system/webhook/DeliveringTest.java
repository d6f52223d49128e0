package dev.perennial.system.webhook;

import static dev.perennial.system.story.Plans.every;
import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.launcher.stack.Service;
import dev.perennial.system.stack.SharedStack;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Perennial;
import dev.perennial.system.story.Story;
import java.sql.SQLException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;

/** Retries, resending, rotation, and endpoints that misbehave. */
class DeliveringTest {
    private final Merchant merchant = Merchant.at("2037-03-01");
    private final Endpoint endpoint = new Endpoint();
    private final Hook hook = endpoint.register(merchant, "/hook", "SUBSCRIPTION_INITIATED");

    @AfterEach
    void close() {
        merchant.delete(hook.path());
        endpoint.close();
    }

    private Endpoint.Received announce() {
        merchant.signUp(monthly(gbp(10_00)));
        hook.awaitDelivered();
        return endpoint.last();
    }

    @Story
    void theTimestampIsRealTimeWhateverTheMerchantsClockSays() {
        long before = System.currentTimeMillis();
        assertThat(Long.parseLong(announce().header("Revolut-Request-Timestamp")))
                .isBetween(before, System.currentTimeMillis());
    }

    @Story
    void aFailedDeliveryIsTriedAgainUnderTheSameId() {
        endpoint.answer(request -> endpoint.received().size() == 1 ? 500 : 200);
        var second = announce();
        var first = endpoint.received().get(0);
        assertThat(endpoint.received()).hasSize(2);
        assertThat(second.id()).isEqualTo(first.id());
        assertThat(second.body()).isEqualTo(first.body());
        assertThat(second.signatures())
                .containsExactly(second.signatureBy(hook.secret()))
                .isNotEqualTo(first.signatures());

        var logged = hook.log().get(0);
        assertThat(logged.number("attempts")).isEqualTo(2);
        assertThat(logged.number("last_status")).isEqualTo(200);
        assertThat(logged.has("last_error")).isFalse();
        assertThat(logged.at("payload")).isEqualTo(first.json());
    }

    @Story
    void afterThreeDaysItIsGivenUpUntilItIsResent() throws SQLException {
        endpoint.answer(request -> 503);
        merchant.signUp(monthly(gbp(10_00)));
        var waiting = hook.awaitLog(delivery -> delivery.has("last_error")).get(0);
        assertThat(waiting.text("state")).isEqualTo("pending");
        assertThat(waiting.instant("next_attempt_at")).isAfter(waiting.instant("last_attempt_at"));
        assertThat(backlog()).isPositive();

        queuedThreeDaysAgo(waiting);
        var failed = hook.awaitLog(delivery -> delivery.text("state").equals("failed"))
                .get(0);
        assertThat(failed.number("last_status")).isEqualTo(503);
        assertThat(merchant.all(hook.path() + "/deliveries?state=failed", "deliveries"))
                .containsExactly(failed);
        assertThat(merchant.all(hook.path() + "/deliveries?state=pending", "deliveries"))
                .isEmpty();

        endpoint.answer(request -> 204);
        assertThat(hook.resend(failed).text("state")).isEqualTo("pending");
        assertThat(hook.awaitDelivered().get(0).number("attempts")).isEqualTo(failed.number("attempts") + 1);
        assertThat(endpoint.received()).extracting(Endpoint.Received::id).containsOnly(failed.id());
    }

    @Story
    void aResendGoesToThePresentUrlAndOnlyThroughItsOwnWebhook() {
        var id = announce().id();
        var other = endpoint.register(merchant, "/other", "ORDER_COMPLETED");
        merchant.post(other.path() + "/deliveries/" + id + "/resend").expect(404);
        Merchant.at("2027-03-01")
                .post(hook.path() + "/deliveries/" + id + "/resend")
                .expect(404);

        merchant.patch(hook.path(), Json.object("url", endpoint.url("/moved").replace("127.0.0.1", "localhost")))
                .ok();
        hook.resend(hook.log().get(0));
        hook.awaitDelivered();
        assertThat(endpoint.received()).extracting(Endpoint.Received::path).containsExactly("/hook", "/moved");
    }

    @Story
    void bothSecretsSignDuringARotation() {
        var second = hook.rotate("expiration_period", "PT1H");
        var during = announce();
        assertThat(during.signatures()).containsExactly(during.signatureBy(second), during.signatureBy(hook.secret()));

        var third = hook.rotate();
        var after = announce();
        assertThat(after.signatures()).containsExactly(after.signatureBy(third));
    }

    @Story
    void anEndpointThatHangsDelaysNeitherAnotherNorBilling() {
        var release = new CompletableFuture<Integer>();
        endpoint.answer(request -> request.path().equals("/slow") ? release.join() : 204);
        var slow = endpoint.register(merchant, "/slow", "ORDER_COMPLETED");
        var quick = endpoint.register(merchant, "/quick", "ORDER_COMPLETED");
        try {
            merchant.subscribe(every("PT1H", gbp(1_00)));
            merchant.advance("PT19H");
            assertThat(merchant.taken()).hasSize(20);
            assertThat(quick.awaitDelivered()).hasSize(20);
            assertThat(slow.log())
                    .hasSize(20)
                    .allMatch(delivery -> delivery.text("state").equals("pending"));
        } finally {
            release.complete(204);
        }
        assertThat(merchant.all(slow.path() + "/deliveries?limit=7", "deliveries"))
                .extracting(Json::id)
                .containsExactlyElementsOf(
                        slow.awaitDelivered().stream().map(Json::id).toList());
    }

    /** Backoff runs on real time, which no sandbox clock moves. */
    private static void queuedThreeDaysAgo(Json delivery) throws SQLException {
        try (var database = SharedStack.get().connect(Service.SUBSCRIPTIONS);
                var update = database.prepareStatement(
                        "update webhook_deliveries set queued_at = now() - interval '3 days' where id = ?::uuid")) {
            update.setString(1, delivery.id());
            assertThat(update.executeUpdate()).isOne();
        }
    }

    private static double backlog() {
        var gauge = "perennial_webhook_backlog ";
        var management = Perennial.shared().anonymous().via(SharedStack.get().managementUrl(Service.SUBSCRIPTIONS));
        return management
                .get("/q/metrics")
                .text()
                .lines()
                .filter(line -> line.startsWith(gauge))
                .mapToDouble(line -> Double.parseDouble(line.substring(gauge.length())))
                .sum();
    }
}
