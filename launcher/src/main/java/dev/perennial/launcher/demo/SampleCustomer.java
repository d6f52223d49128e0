package dev.perennial.launcher.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.perennial.launcher.api.Api;
import dev.perennial.launcher.api.Usage;
import dev.perennial.launcher.support.Json;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Lives out one {@link Life} through the public API. */
final class SampleCustomer {
    private final Api api;
    private final Map<Offer, String> variations;
    private final int index;
    private final Life life;
    private final Random random;

    private JsonNode subscription = Json.object();
    private boolean calling;

    SampleCustomer(Api api, Map<Offer, String> variations, int index) {
        this.api = api;
        this.variations = variations;
        this.index = index;
        this.life = Cast.LIVES.get(index);
        this.random = new Random(index);
    }

    void live(int day) {
        life.steps().stream().filter(step -> step.day() == day).forEach(step -> perform(step.act()));
    }

    /** The calls made over the last days. They vary, and about double in the year. */
    Optional<Usage> usage(Instant now, int day, int days) {
        long percent = 60L + random.nextInt(80) + 100L * day / Cast.LAST_DAY;
        long calls = percent * life.offer().callsADay * days / 100;
        return calling && calls > 0
                ? Optional.of(new Usage(subscription.path("id").asText(), Offer.USAGE_CODE, now, calls))
                : Optional.empty();
    }

    private void perform(Life.Act act) {
        switch (act) {
            case SUBSCRIBE -> subscribe();
            case PAY -> api.pay(subscription.path("setup_order_id").asText(), Api.GOOD_CARD);
            case UPGRADE ->
                command("change-plan", atCycleEnd().put("plan_variation_id", variations.get(Offer.BUSINESS)));
            case PAUSE -> command("pause", Json.object());
            case RESUME -> command("resume", Json.object());
            case CANCEL -> command("cancel", Json.object());
            case CANCEL_AT_CYCLE_END -> command("cancel", atCycleEnd());
            case CARD_FAILS -> cardOutcome("insufficient_funds");
            case CARD_WORKS -> cardOutcome(null);
        }
        calling = switch (act) {
            case PAY, RESUME -> true;
            case PAUSE, CANCEL, CANCEL_AT_CYCLE_END -> false;
            case SUBSCRIBE, UPGRADE, CARD_FAILS, CARD_WORKS -> calling;
        };
    }

    private void subscribe() {
        JsonNode customer = api.post(
                "/api/customers",
                Json.object()
                        .put("full_name", Cast.company(index))
                        .put("email", Cast.reference(index) + "@example.com"));
        subscription = api.post(
                "/api/subscriptions",
                Json.object()
                        .put("customer_id", customer.path("id").asText())
                        .put("plan_variation_id", variations.get(life.offer()))
                        .put("external_reference", Cast.reference(index)));
    }

    private static ObjectNode atCycleEnd() {
        return Json.object().put("scheduled", "at_cycle_end");
    }

    private void command(String name, JsonNode body) {
        api.post(path() + "/" + name, body);
    }

    private void cardOutcome(@Nullable String declineReason) {
        String card = api.get(path()).path("payment_method_id").asText();
        api.post("/sandbox/payment-methods/" + card + "/outcome", Json.object().put("decline_reason", declineReason));
    }

    private String path() {
        return "/api/subscriptions/" + subscription.path("id").asText();
    }
}
