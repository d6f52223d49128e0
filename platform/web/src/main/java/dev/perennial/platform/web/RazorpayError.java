package dev.perennial.platform.web;

import dev.perennial.contracts.Refusal;
import org.jspecify.annotations.Nullable;

/** The error envelope under /v1, which the gateway needs as well as the service behind it. */
record RazorpayError(Detail error) {
    record Detail(String code, String description, @Nullable String field) {}

    static RazorpayError of(Refusal refusal) {
        if (refusal.kind() == Refusal.Kind.UNAVAILABLE) {
            return ofFault(refusal.getMessage());
        }
        return new RazorpayError(new Detail("BAD_REQUEST_ERROR", description(refusal), refusal.field()));
    }

    static RazorpayError ofFault(String description) {
        return new RazorpayError(new Detail("SERVER_ERROR", description, null));
    }

    private static String description(Refusal refusal) {
        if (refusal.kind() == Refusal.Kind.UNAUTHENTICATED) {
            return "The API key/secret provided is invalid.";
        }
        return refusal.flaw() == Refusal.Flaw.MISSING
                ? "The " + refusal.field() + " field is required."
                : refusal.getMessage();
    }
}
