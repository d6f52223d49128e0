package dev.perennial.platform.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.perennial.contracts.Refusal;
import dev.perennial.contracts.money.Quantity;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A place in a caller's input. Each reader returns a checked value, or refuses with the field's full name. */
public final class Field {
    private static final Pattern ID = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,40}(\\.\\d{1,40})?");
    private static final Pattern NO_OFFSET =
            Pattern.compile("\\d{4}-\\d\\d-\\d\\d([T ]\\d\\d:\\d\\d(:\\d\\d(\\.\\d+)?)?)?");
    private static final Instant LATEST = Instant.parse("9000-01-01T00:00:00Z");

    private final String path;
    private final JsonNode node;
    private final boolean textual;

    Field(String path, JsonNode node, boolean textual) {
        this.path = path;
        this.node = node;
        this.textual = textual;
    }

    /** A query parameter, a header or a cell. */
    public static Field ofText(String name, @Nullable String text) {
        return new Field(name, text == null ? MissingNode.getInstance() : TextNode.valueOf(text), true);
    }

    public static Optional<UUID> parseId(String text) {
        return ID.matcher(text).matches() ? Optional.of(UUID.fromString(text)) : Optional.empty();
    }

    /** The same field and its children, with numbers also accepted as strings. */
    public Field lenient() {
        return new Field(path, node, true);
    }

    public String path() {
        return path;
    }

    public JsonNode node() {
        return node;
    }

    /** False for an absent field and for null. */
    public boolean given() {
        return !node.isMissingNode() && !node.isNull();
    }

    public <T> Optional<T> optional(Function<Field, T> reader) {
        return given() ? Optional.of(reader.apply(this)) : Optional.empty();
    }

    public <T> @Nullable T orNull(Function<Field, T> reader) {
        return given() ? reader.apply(this) : null;
    }

    public Refusal invalid(String problem) {
        return Refusal.invalid(path, problem);
    }

    public Field get(String name) {
        expect(node.isObject(), "must be an object");
        return new Field(path.isEmpty() ? name : path + "." + name, node.path(name), textual);
    }

    public Map<String, Field> entries(int most) {
        expect(node.isObject(), "must be an object");
        expect(node.size() <= most, "must have at most " + most + " keys");
        var entries = new LinkedHashMap<String, Field>();
        node.fieldNames().forEachRemaining(name -> {
            expect(storable(name), "has a key with a NUL character or half a surrogate pair");
            entries.put(name, get(name));
        });
        return entries;
    }

    public List<Field> list(int fewest, int most) {
        expect(node.isArray(), "must be an array");
        expect(node.size() >= fewest && node.size() <= most, "must have from " + fewest + " to " + most + " entries");
        return IntStream.range(0, node.size())
                .mapToObj(index -> new Field(path + "[" + index + "]", node.get(index), textual))
                .toList();
    }

    /** Text that is not blank. */
    public String text(int longest) {
        var text = anyText(longest);
        expect(!text.isBlank(), "must not be blank");
        return text;
    }

    public String anyText(int longest) {
        expect(node.isTextual(), "must be a string");
        var text = node.textValue();
        if (text.length() > longest && text.codePointCount(0, text.length()) > longest) {
            throw invalid("must be at most " + longest + " characters long");
        }
        expect(storable(text), "must not contain a NUL character or half a surrogate pair");
        return text;
    }

    public UUID id() {
        expect(node.isTextual(), "must be a UUID, as a string");
        return parseId(node.textValue()).orElseThrow(() -> invalid("must be a UUID"));
    }

    public boolean bool() {
        expect(
                node.isBoolean() || (textual && Set.of("true", "false").contains(node.asText())),
                "must be true or false");
        return node.asBoolean();
    }

    public long integer(long least, long most) {
        var number = number("must be a whole number");
        expect(number.compareTo(BigDecimal.valueOf(least)) >= 0, "must be at least " + least);
        expect(number.compareTo(BigDecimal.valueOf(most)) <= 0, "must be at most " + most);
        expect(number.stripTrailingZeros().scale() <= 0, "must be a whole number, with no fraction");
        return number.longValue();
    }

    /** Zero or more. */
    public Quantity quantity() {
        var number = number("must be a number");
        expect(number.signum() >= 0, "must not be negative");
        expect(Quantity.fits(number), "must have at most " + Quantity.DIGITS + " digits on each side of the point");
        return new Quantity(number);
    }

    public Quantity positiveQuantity() {
        expect(number("must be a number").signum() > 0, "must be greater than 0");
        return quantity();
    }

    public Currency currency() {
        var code = anyText(100);
        try {
            var currency = Currency.getInstance(code);
            if (currency.getDefaultFractionDigits() >= 0) {
                return currency;
            }
        } catch (IllegalArgumentException unknown) {
            // Refused below, like a code that names no money (XXX, XAU).
        }
        throw invalid("must be an ISO 4217 currency code in capitals, such as GBP");
    }

    public Instant instant() {
        expect(node.isTextual(), "must be a date-time such as 2027-01-31T10:00:00Z, as a string");
        var instant = parseInstant(node.textValue()).truncatedTo(ChronoUnit.MICROS);
        expect(!instant.isBefore(Instant.EPOCH) && instant.isBefore(LATEST), "must be in the years 1970 to 8999");
        return instant;
    }

    public <E extends Enum<E>> E oneOf(Class<E> type) {
        var names = Arrays.stream(type.getEnumConstants()).map(Json::name).toList();
        return type.getEnumConstants()[names.indexOf(oneOf(names))];
    }

    public String oneOf(List<String> choices) {
        expect(node.isTextual() && choices.contains(node.textValue()), "must be one of: " + String.join(", ", choices));
        return node.textValue();
    }

    /** Equal for two inputs that differ only in spacing, the order of keys, or how a number is written. */
    public String fingerprint() {
        return Hashes.sha256(JsonInput.canonical(node));
    }

    private Instant parseInstant(String text) {
        try {
            return Timestamps.parse(text);
        } catch (DateTimeException notStrict) {
            try {
                // In a query, an unescaped + arrives as a space.
                return OffsetDateTime.parse(textual ? text.replace(' ', '+') : text)
                        .toInstant();
            } catch (DateTimeException unreadable) {
                throw invalid(
                        NO_OFFSET.matcher(text).matches()
                                ? "has no offset from UTC; give a time and end it with Z or an offset, as in 2027-01-31T10:00:00Z"
                                : "must be a date-time such as 2027-01-31T10:00:00Z");
            }
        }
    }

    private BigDecimal number(String problem) {
        if (textual && node.isTextual() && NUMBER.matcher(node.textValue()).matches()) {
            return new BigDecimal(node.textValue());
        }
        expect(node.isNumber(), problem);
        return node.decimalValue();
    }

    private void expect(boolean holds, String problem) {
        if (!holds) {
            throw given() ? invalid(problem) : Refusal.missing(path);
        }
    }

    /** PostgreSQL can hold neither a NUL nor half a surrogate pair. */
    private static boolean storable(String text) {
        return text.codePoints().noneMatch(point -> point == 0 || Character.getType(point) == Character.SURROGATE);
    }
}
