package dev.perennial.launcher.audit;

import com.fasterxml.jackson.databind.JsonNode;
import dev.perennial.contracts.merchant.MerchantClock;
import dev.perennial.contracts.money.Money;
import dev.perennial.contracts.money.Quantity;
import dev.perennial.contracts.order.Line;
import dev.perennial.contracts.plan.Aggregation;
import dev.perennial.contracts.plan.Item;
import dev.perennial.contracts.plan.Price;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.Currency;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Reads the JSON that the services store, without their code. */
final class Stored {
    private Stored() {}

    static <E extends Enum<E>> E constant(Class<E> type, JsonNode name) {
        return Enum.valueOf(type, name.asText().toUpperCase(Locale.ROOT));
    }

    static @Nullable UUID id(JsonNode id) {
        return id.isTextual() ? UUID.fromString(id.asText()) : null;
    }

    static Instant time(JsonNode time) {
        return Instant.parse(time.asText());
    }

    static BigInteger amount(JsonNode money) {
        return money.path("amount").bigIntegerValue();
    }

    static MerchantClock clock(JsonNode clock) {
        return new MerchantClock(
                clock.path("running").asBoolean(),
                Duration.parse(clock.path("offset").asText()),
                time(clock.path("set_to")));
    }

    static History.Billed line(JsonNode line) {
        return new History.Billed(
                constant(Line.Kind.class, line.path("kind")),
                id(line.path("cycle_id")),
                line.path("code").textValue(),
                quantity(line.path("quantity")),
                amount(line.path("total")));
    }

    static Item.Usage usageItem(JsonNode item) {
        return new Item.Usage(
                UUID.fromString(item.path("id").asText()),
                item.path("name").asText(),
                item.path("unit").asText(),
                quantity(item.path("package_size")),
                item.path("code").asText(),
                constant(Aggregation.class, item.path("aggregation")),
                price(item.path("price")));
    }

    private static Price price(JsonNode price) {
        if (!price.has("tiers")) {
            return new Price.PerUnit(money(price.path("each")));
        }
        return new Price.Graduated(price.path("tiers")
                .valueStream()
                .map(tier -> new Price.Tier(
                        tier.has("up_to") ? quantity(tier.path("up_to")) : null, money(tier.path("each"))))
                .toList());
    }

    private static Money money(JsonNode money) {
        return new Money(
                amount(money), Currency.getInstance(money.path("currency").asText()));
    }

    private static Quantity quantity(JsonNode number) {
        return new Quantity(number.decimalValue());
    }
}
