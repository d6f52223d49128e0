package dev.perennial.plans.razorpay;

import com.fasterxml.jackson.databind.JsonNode;
import dev.perennial.plans.plan.FlatRate;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How a plan was put at /v1, as far as the catalogue's own terms cannot tell. None of it bears on billing. */
record Wording(Period period, long interval, @Nullable String description, Map<String, JsonNode> notes) {
    /** For a variation that was made at /api. */
    static Wording of(FlatRate rate) {
        return new Wording(Period.of(rate.unit()), rate.every(), null, Map.of());
    }
}
