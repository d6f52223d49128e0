package dev.perennial.contracts;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** A request that is turned down, with a message for the caller. Nothing is written for it. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public enum Kind {
        INVALID,
        UNAUTHENTICATED,
        FORBIDDEN,
        NOT_FOUND,
        WRONG_METHOD,
        CONFLICT,
        TOO_LARGE,
        AGAINST_THE_RULES,
        TOO_MANY,
        UNAVAILABLE
    }

    /** What is wrong with a field, for a dialect that words these cases its own way. */
    public enum Flaw {
        MISSING,
        OTHER
    }

    private final Kind kind;
    private final String code;
    private final @Nullable String field;
    private final Flaw flaw;

    public Refusal(Kind kind, String code, String message) {
        this(kind, code, message, null, Flaw.OTHER);
    }

    private Refusal(Kind kind, String code, String message, @Nullable String field, Flaw flaw) {
        super(message, null, false, false);
        this.kind = kind;
        this.code = code;
        this.field = field;
        this.flaw = flaw;
    }

    /** The message is the field's name followed by {@code problem}, such as "must be at least 1". */
    public static Refusal invalid(String field, String problem) {
        return new Refusal(Kind.INVALID, "validation", field + " " + problem, field, Flaw.OTHER);
    }

    public static Refusal missing(String field) {
        return new Refusal(Kind.INVALID, "validation", field + " is required", field, Flaw.MISSING);
    }

    public static Refusal notFound(String what, Object id) {
        return new Refusal(Kind.NOT_FOUND, "not_found", what + " with id " + id + " was not found");
    }

    public static Refusal rule(String code, String message) {
        return new Refusal(Kind.AGAINST_THE_RULES, code, message);
    }

    public static Refusal forbidden(String message) {
        return new Refusal(Kind.FORBIDDEN, "forbidden", message);
    }

    public static Refusal unavailable(String cause) {
        return new Refusal(Kind.UNAVAILABLE, "service_unavailable", cause + "; send the same request again shortly");
    }

    public Kind kind() {
        return kind;
    }

    public String code() {
        return code;
    }

    public @Nullable String field() {
        return field;
    }

    public Flaw flaw() {
        return flaw;
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }
}
