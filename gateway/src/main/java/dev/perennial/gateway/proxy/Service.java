package dev.perennial.gateway.proxy;

import org.jspecify.annotations.Nullable;

/** The services behind the gateway, and the routing table. A path that it does not list goes to none of them. */
enum Service {
    PLANS,
    SUBSCRIPTIONS,
    CYCLES;

    /** @param path normalised, and sent on as it is, so that the service reads the very path that was checked */
    static @Nullable Service at(String path) {
        var segments = path.split("/", -1);
        for (var segment : segments) {
            if (mayClimb(segment)) {
                return null;
            }
        }
        var area = segment(segments, 2);
        return switch (segment(segments, 1)) {
            case "api" ->
                switch (area) {
                    case "subscription-plans", "merchant" -> PLANS;
                    case "subscription-usages" -> CYCLES;
                    case "subscriptions" -> segment(segments, 4).equals("cycles") ? CYCLES : SUBSCRIPTIONS;
                    default -> SUBSCRIPTIONS;
                };
            case "v1" -> PLANS;
            case "sandbox" -> area.equals("clock") ? PLANS : SUBSCRIPTIONS;
            case "admin" ->
                switch (area) {
                    case "cutoff-hold", "cycle-service" -> CYCLES;
                    case "held-orders", "subscription-service" -> SUBSCRIPTIONS;
                    default -> PLANS;
                };
            case "checkout", "embed.js", "providers" -> SUBSCRIPTIONS;
            default -> null;
        };
    }

    /** Normalising leaves "..;" and "%2F.." alone, and a laxer reader further on might not. */
    private static boolean mayClimb(String segment) {
        return segment.contains("..") && (segment.contains(";") || segment.contains("%") || segment.contains("\\"));
    }

    private static String segment(String[] segments, int index) {
        return index < segments.length ? segments[index] : "";
    }
}
