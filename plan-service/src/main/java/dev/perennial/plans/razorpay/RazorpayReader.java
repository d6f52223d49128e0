package dev.perennial.plans.razorpay;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.plan.Phase;
import dev.perennial.contracts.plan.Plan;
import dev.perennial.contracts.plan.Variation;
import dev.perennial.plans.plan.Offer;
import dev.perennial.plans.plan.PlanRules;
import dev.perennial.platform.web.Field;
import dev.perennial.platform.web.Ids;
import dev.perennial.platform.web.Json;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Reads a new plan in the Razorpay dialect as an ordinary plan of one endless phase. */
final class RazorpayReader {
    private static final int MOST_NOTES = 15;
    private static final int LONGEST_NOTE = 512;
    private static final int LONGEST_NOTE_KEY = 255;
    private static final int LONGEST_DESCRIPTION = 2048;
    private static final int MOST_FIELDS = 100;
    private static final String IN_ITEM = "item.";

    private record PlanItem(
            String name, Money price, @Nullable String description) {}

    private RazorpayReader() {}

    static Offer read(Field json, UUID merchantId, Instant now) {
        var body = json.lenient();
        refuseOthers(body, Set.of("period", "interval", "item", "notes"));
        var period = body.get("period").oneOf(Period.class);
        long interval = body.get("interval").integer(period.shortestInterval, period.longestInterval);
        var item = item(body.get("item"));
        var phase = new Phase(
                Ids.next(), 1, period.times(interval), null, item.price().currency(), item.price(), List.of());
        var variation = new Variation(Ids.next(), List.of(phase));
        return new Offer(
                new Plan(Ids.next(), merchantId, 1, item.name(), null, Plan.State.ACTIVE, List.of(variation), now, now),
                variation,
                Json.write(new Wording(period, interval, item.description(), notes(body.get("notes")))));
    }

    private static PlanItem item(Field field) {
        refuseOthers(field, Set.of("name", "amount", "currency", "description"));
        try {
            var name = field.get("name").text(PlanRules.LONGEST_NAME);
            var currency = field.get("currency").currency();
            long least = currency.getCurrencyCode().equals("INR") ? 100 : 1;
            return new PlanItem(
                    name,
                    Money.of(field.get("amount").integer(least, PlanRules.LARGEST_AMOUNT), currency),
                    field.get("description").orNull(text -> text.anyText(LONGEST_DESCRIPTION)));
        } catch (Refusal refusal) {
            throw byOwnName(refusal);
        }
    }

    /** This dialect says "amount" where the other would say "item.amount". */
    private static Refusal byOwnName(Refusal refusal) {
        var path = Objects.requireNonNull(refusal.field());
        var name = path.substring(IN_ITEM.length());
        return refusal.flaw() == Refusal.Flaw.MISSING
                ? Refusal.missing(name)
                : Refusal.invalid(name, refusal.getMessage().substring(path.length() + 1));
    }

    private static Map<String, JsonNode> notes(Field field) {
        var notes = new LinkedHashMap<String, JsonNode>();
        if (field.given() && !(field.node().isArray() && field.node().isEmpty())) {
            field.entries(MOST_NOTES).forEach((key, value) -> {
                if (key.codePointCount(0, key.length()) > LONGEST_NOTE_KEY) {
                    throw field.invalid("must have keys of at most " + LONGEST_NOTE_KEY + " characters");
                }
                notes.put(key, note(value));
            });
        }
        return notes;
    }

    private static JsonNode note(Field field) {
        var value = field.node();
        if (value.isTextual()) {
            return TextNode.valueOf(field.anyText(LONGEST_NOTE));
        }
        if (value.isNumber() && Quantity.fits(value.decimalValue())) {
            return DecimalNode.valueOf(value.decimalValue().stripTrailingZeros());
        }
        if (value.isBoolean()) {
            return value;
        }
        throw field.invalid("must be a string, true, false, or a number of at most " + Quantity.DIGITS + " digits");
    }

    private static void refuseOthers(Field object, Set<String> known) {
        if (object.node().size() > MOST_FIELDS && object.path().isEmpty()) {
            throw Refusal.invalid("body", "must have at most " + MOST_FIELDS + " keys");
        }
        for (var name : object.entries(MOST_FIELDS).keySet()) {
            if (!known.contains(name)) {
                throw Refusal.invalid(name, "is/are not required and should not be sent");
            }
        }
    }
}
