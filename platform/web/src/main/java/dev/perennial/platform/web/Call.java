package dev.perennial.platform.web;

import static java.util.Objects.requireNonNull;

import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.merchant.Merchant;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.RoutingContext;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jboss.resteasy.reactive.RestHeader;
import org.jspecify.annotations.Nullable;

/** A request that has been let in, with its body read. Declare one as a parameter of a resource method. */
public record Call(@RestHeader("Idempotency-Key") @Nullable String keyHeader, RoutingContext http) {
    public static final int LONGEST_KEY = 1024;

    private static final String MERCHANT = "perennial.merchant";
    private static final String BYTES = "perennial.bytes";
    private static final String JSON = "perennial.json";

    /** For a route outside JAX-RS. */
    public static Call of(RoutingContext http) {
        return new Call(http.request().getHeader("Idempotency-Key"), http);
    }

    public static void attach(RoutingContext http, Merchant merchant) {
        http.put(MERCHANT, merchant);
    }

    public static void attach(RoutingContext http, Buffer body) {
        http.put(BYTES, body);
    }

    /** Under /api, /v1 and /sandbox. */
    public Merchant merchant() {
        return requireNonNull(http.get(MERCHANT));
    }

    /** The merchant's business time. */
    public Instant now() {
        return merchant().clock().at(Instant.now());
    }

    public byte[] bytes() {
        return http.<Buffer>get(BYTES).getBytes();
    }

    public Field body() {
        Field body = http.get(JSON);
        if (body == null) {
            body = JsonInput.parse(bytes());
            http.put(JSON, body);
        }
        return body;
    }

    /** An empty parameter counts as absent. */
    public Field query(String name) {
        var value = http.request().getParam(name);
        return Field.ofText(name, value == null || value.isEmpty() ? null : value);
    }

    /** A parameter that may be repeated, or list its values with commas. */
    public List<Field> queries(String name) {
        return http.request().params().getAll(name).stream()
                .flatMap(values -> Arrays.stream(values.split(",", -1)))
                .filter(value -> !value.isEmpty())
                .map(value -> Field.ofText(name, value))
                .toList();
    }

    public Optional<String> idempotencyKey() {
        return Field.ofText("Idempotency-Key", keyHeader == null || keyHeader.isEmpty() ? null : keyHeader)
                .optional(key -> key.text(LONGEST_KEY));
    }

    /** An id from the path: one that is malformed is as unknown as any other. */
    public static UUID id(String what, String text) {
        return Field.parseId(text).orElseThrow(() -> Refusal.notFound(what, text));
    }
}
