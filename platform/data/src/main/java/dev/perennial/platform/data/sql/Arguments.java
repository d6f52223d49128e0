package dev.perennial.platform.data.sql;

import dev.perennial.contracts.money.Quantity;
import dev.perennial.platform.web.Json;
import io.vertx.core.buffer.Buffer;
import io.vertx.sqlclient.data.Numeric;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Currency;
import org.jspecify.annotations.Nullable;

/** Converts instants, constants, exact numbers and currencies to what the client sends. The rest passes as it is. */
final class Arguments {
    private Arguments() {}

    static @Nullable Object[] convert(@Nullable Object[] arguments) {
        @Nullable Object[] converted = new Object[arguments.length];
        Arrays.setAll(converted, index -> convert(arguments[index]));
        return converted;
    }

    static @Nullable Object convert(@Nullable Object value) {
        if (value instanceof Instant instant) {
            return instant.atOffset(ZoneOffset.UTC);
        } else if (value instanceof Enum<?> constant) {
            return Json.name(constant);
        } else if (value instanceof Quantity quantity) {
            return Numeric.create(quantity.value());
        } else if (value instanceof BigInteger whole) {
            return Numeric.create(whole);
        } else if (value instanceof BigDecimal exact) {
            return Numeric.create(exact);
        } else if (value instanceof Currency currency) {
            return currency.getCurrencyCode();
        } else if (value instanceof byte[] bytes) {
            return Buffer.buffer(bytes);
        }
        return value;
    }
}
