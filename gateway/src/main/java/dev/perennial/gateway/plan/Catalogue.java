package dev.perennial.gateway.plan;

import dev.perennial.gateway.api.Api;
import dev.perennial.gateway.api.PlanBody;
import dev.perennial.gateway.form.Control;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;

/** A merchant's plans by variation, which is how subscriptions name them. */
public final class Catalogue {
    private static final int MOST_OFFERED = 1000;

    private Catalogue() {}

    /** The newest variations that can be subscribed to. */
    public static List<Control.Option> offers(Api api, Predicate<PlanBody.Variant> suits) {
        return api.plans()
                .filter(PlanBody::active)
                .flatMap(plan -> plan.variations().stream()
                        .filter(suits)
                        .map(variation -> new Control.Option(variation.id().toString(), describe(plan, variation))))
                .limit(MOST_OFFERED)
                .toList();
    }

    public static String describe(Api api, UUID variationId) {
        return api.plans()
                .flatMap(plan -> plan.variation(variationId).map(variation -> describe(plan, variation)).stream())
                .findFirst()
                .orElse("another plan");
    }

    private static String describe(PlanBody plan, PlanBody.Variant variation) {
        return plan.name() + ": " + variation.price();
    }
}
