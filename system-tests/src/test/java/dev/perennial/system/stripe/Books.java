package dev.perennial.system.stripe;

import static java.util.Objects.requireNonNullElse;

import dev.perennial.system.story.Json;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One Stripe account's objects, and the rules by which they change, as Stripe's API reference gives them. */
final class Books {
    private static final Pattern ROUTE = Pattern.compile("(\\w+ /v1/(?:checkout/)?\\w+)(?:/(\\w+))?(/\\w+)?");

    private final Map<String, Json> objects = new LinkedHashMap<>();
    private final String pageUrl;

    /** In Stripe's units of whichever currency is charged. */
    long minimum = 30;

    long maximum = 99_999_999;
    String refundStatus = "succeeded";

    @Nullable
    String declineCode;

    Books(String pageUrl) {
        this.pageUrl = pageUrl;
    }

    Json handle(StandIn.Request request) {
        var route = ROUTE.matcher(request.route());
        if (!route.matches()) {
            throw Rejection.status(404);
        }
        var fields = request.fields();
        var id = route.group(2);
        return switch (route.group(1) + (id == null ? "" : "/*") + requireNonNullElse(route.group(3), "")) {
            case "POST /v1/checkout/sessions" -> createSession(fields);
            case "POST /v1/checkout/sessions/*/expire" -> change(in(id, "open"), "status", "expired");
            case "POST /v1/payment_intents" -> createIntent(fields);
            case "POST /v1/payment_intents/*/confirm" -> confirm(id, fields);
            case "POST /v1/payment_intents/*/capture" -> change(in(id, "requires_capture"), "status", "succeeded");
            case "POST /v1/payment_intents/*/cancel" ->
                change(
                        in(
                                id,
                                "requires_payment_method",
                                "requires_confirmation",
                                "requires_action",
                                "requires_capture"),
                        "status",
                        "canceled");
            case "POST /v1/refunds" -> refund(fields);
            case "GET /v1/refunds" ->
                Json.object("object", "list", "has_more", false, "data", refundsOf(fields.get("payment_intent")));
            case "GET /v1/checkout/sessions/*", "GET /v1/payment_intents/*", "GET /v1/refunds/*" ->
                expanded(get(id, "id"), fields.values());
            default -> throw Rejection.status(404);
        };
    }

    /** The customer gives a good card on the hosted page. */
    Json complete(String sessionId) {
        var session = in(sessionId, "open");
        var customer = session.has("customer")
                ? session.text("customer")
                : session.text("customer_creation").equals("always")
                        ? add("cus", "customer").id()
                        : null;
        boolean setup = session.text("mode").equals("setup");
        var card = add(
                "pm",
                "payment_method",
                "type",
                "card",
                "customer",
                setup || session.has("future_usage") ? customer : null,
                "card",
                Json.object("brand", "amex", "last4", "0005", "exp_month", 4, "exp_year", 2034));
        var intent = setup
                ? add("seti", "setup_intent", "status", "succeeded")
                : add(
                        "pi",
                        "payment_intent",
                        "amount",
                        session.number("amount_total"),
                        "currency",
                        session.text("currency"),
                        "status",
                        session.text("capture").equals("manual") ? "requires_capture" : "succeeded");
        change(intent, "payment_method", card.id(), "customer", customer);
        return change(session, "status", "complete", "customer", customer, intent.text("object"), intent.id());
    }

    List<Json> all(String type) {
        return objects.values().stream()
                .filter(object -> object.text("object").equals(type))
                .toList();
    }

    Json change(Json object, Object... fields) {
        var changed = objects.get(object.id()).with(fields);
        objects.put(object.id(), changed);
        return changed;
    }

    void delete(Json object) {
        objects.remove(object.id());
    }

    private Json createSession(Map<String, String> fields) {
        if (fields.containsKey("customer")) {
            get(fields.get("customer"), "customer");
        }
        var currency = fields.get("line_items[0][price_data][currency]");
        var session = add(
                "cs",
                "checkout.session",
                "status",
                "open",
                "mode",
                fields.get("mode"),
                "currency",
                currency,
                "amount_total",
                currency == null ? null : amount(fields.get("line_items[0][price_data][unit_amount]"), currency),
                "customer",
                fields.get("customer"),
                "customer_creation",
                fields.getOrDefault("customer_creation", "if_required"),
                "success_url",
                fields.get("success_url"),
                "cancel_url",
                fields.get("cancel_url"),
                "capture",
                fields.getOrDefault("payment_intent_data[capture_method]", "automatic"),
                "future_usage",
                fields.get("payment_intent_data[setup_future_usage]"));
        return change(session, "url", pageUrl + session.id());
    }

    private Json createIntent(Map<String, String> fields) {
        long amount = amount(fields.get("amount"), fields.get("currency"));
        var customer = get(fields.get("customer"), "customer");
        var card = get(fields.get("payment_method"), "payment_method");
        checkAttached(card);
        return add(
                "pi",
                "payment_intent",
                "status",
                "requires_confirmation",
                "amount",
                amount,
                "currency",
                fields.get("currency"),
                "customer",
                customer.id(),
                "payment_method",
                card.id());
    }

    private Json confirm(String id, Map<String, String> fields) {
        var intent = in(id, "requires_confirmation");
        checkAttached(get(intent.text("payment_method"), "payment_method"));
        if (declineCode == null) {
            return change(intent, "status", "succeeded");
        }
        boolean challenge = declineCode.equals("authentication_required");
        if (challenge && !"true".equals(fields.get("off_session"))) {
            return change(intent, "status", "requires_action");
        }
        var error = Json.object(
                "type",
                "card_error",
                "code",
                challenge ? declineCode : "card_declined",
                "decline_code",
                declineCode,
                "message",
                "Declined");
        change(intent, "status", "requires_payment_method", "payment_method", null, "last_payment_error", error);
        throw new Rejection(402, error);
    }

    private Json refund(Map<String, String> fields) {
        var intent = in(fields.get("payment_intent"), "succeeded");
        long left = intent.number("amount")
                - refundsOf(intent.id()).stream()
                        .filter(refund -> !refund.text("status").equals("failed"))
                        .mapToLong(refund -> refund.number("amount"))
                        .sum();
        long amount = fields.containsKey("amount") ? Long.parseLong(fields.get("amount")) : left;
        if (left == 0 || amount > left) {
            throw Rejection.invalid(left == 0 ? "charge_already_refunded" : null, null, "More than is left to refund");
        }
        var metadata = Json.object();
        for (var name : fields.keySet()) {
            if (name.startsWith("metadata[")) {
                metadata = metadata.with(name.substring("metadata[".length(), name.length() - 1), fields.get(name));
            }
        }
        return add(
                "re",
                "refund",
                "status",
                refundStatus,
                "amount",
                amount,
                "payment_intent",
                intent.id(),
                "metadata",
                metadata);
    }

    private List<Json> refundsOf(String intentId) {
        return all("refund").stream()
                .filter(refund -> refund.text("payment_intent").equals(intentId))
                .toList();
    }

    private long amount(String text, String currency) {
        long amount = Long.parseLong(text);
        if (amount < minimum || amount > maximum) {
            throw Rejection.invalid(
                    amount < minimum ? "amount_too_small" : "amount_too_large", "amount", "Out of range");
        }
        if (amount % Map.of("isk", 100, "kwd", 10).getOrDefault(currency, 1) != 0) {
            throw Rejection.invalid(null, "amount", "Not a whole number of what can be charged");
        }
        return amount;
    }

    private static void checkAttached(Json card) {
        if (!card.has("customer")) {
            throw Rejection.invalid(null, null, "The card was never saved or was detached from a Customer");
        }
    }

    private Json expanded(Json object, Collection<String> paths) {
        var whole = object;
        for (var path : paths) {
            var steps = path.split("\\.", 2);
            if (object.has(steps[0])) {
                whole = whole.with(
                        steps[0],
                        expanded(
                                get(object.text(steps[0]), "expand"),
                                List.of(steps).subList(1, steps.length)));
            }
        }
        return whole;
    }

    private Json in(String id, String... statuses) {
        var object = get(id, "id");
        if (!List.of(statuses).contains(object.text("status"))) {
            throw Rejection.invalid(
                    object.text("object") + "_unexpected_state", null, "It is " + object.text("status"));
        }
        return object;
    }

    private Json get(String id, String parameter) {
        return Optional.ofNullable(objects.get(id))
                .orElseThrow(() -> Rejection.invalid("resource_missing", parameter, "No such object: " + id));
    }

    private Json add(String prefix, String type, Object... fields) {
        var object = Json.object(
                        "id", prefix + "_" + UUID.randomUUID().toString().replace("-", ""), "object", type)
                .with(fields);
        objects.put(object.id(), object);
        return object;
    }
}
