package dev.perennial.plans.razorpay;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import dev.perennial.contracts.plan.Plan;
import dev.perennial.plans.plan.FlatRate;
import dev.perennial.plans.plan.Offer;
import dev.perennial.plans.plan.ShortId;
import dev.perennial.platform.web.Json;
import java.math.BigInteger;
import java.util.Currency;
import org.jspecify.annotations.Nullable;

/** A variation in the Razorpay dialect. */
record RazorpayPlan(
        String id, String entity, long interval, Period period, PlanItem item, JsonNode notes, long createdAt) {

    /** Clients expect every field, so those that Perennial has no use for are there as null. */
    @JsonInclude(JsonInclude.Include.ALWAYS)
    record PlanItem(
            String id,
            boolean active,
            String name,
            @Nullable String description,
            BigInteger amount,
            BigInteger unitAmount,
            Currency currency,
            String type,
            @Nullable String unit,
            boolean taxInclusive,
            @Nullable String hsnCode,
            @Nullable String sacCode,
            @Nullable Integer taxRate,
            @Nullable String taxId,
            @Nullable String taxGroupId,
            long createdAt,
            long updatedAt) {}

    /** The variation must have a {@link FlatRate}. */
    static RazorpayPlan of(Offer offer) {
        var plan = offer.plan();
        var variation = offer.variation();
        var rate = FlatRate.of(variation).orElseThrow();
        var wording = offer.wording() == null ? Wording.of(rate) : Json.read(offer.wording(), Wording.class);
        var item = new PlanItem(
                "item_" + ShortId.of(variation.firstPhase().id()),
                plan.state() == Plan.State.ACTIVE,
                plan.name(),
                wording.description(),
                rate.fee().amount(),
                rate.fee().amount(),
                rate.fee().currency(),
                "plan",
                null,
                false,
                null,
                null,
                null,
                null,
                null,
                plan.createdAt().getEpochSecond(),
                plan.updatedAt().getEpochSecond());
        return new RazorpayPlan(
                ShortId.ofFlatRate(variation).orElseThrow(),
                "plan",
                wording.interval(),
                wording.period(),
                item,
                wording.notes().isEmpty()
                        ? Json.MAPPER.createArrayNode()
                        : Json.MAPPER.createObjectNode().setAll(wording.notes()),
                plan.createdAt().getEpochSecond());
    }
}
