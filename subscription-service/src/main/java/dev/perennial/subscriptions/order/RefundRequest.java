package dev.perennial.subscriptions.order;

import dev.perennial.contracts.money.Money;
import dev.perennial.platform.web.Field;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

record RefundRequest(
        Money amount,
        @Nullable String description,
        @Nullable String reference,
        @Nullable Map<String, String> metadata) {
    private static final Pattern METADATA_KEY = Pattern.compile("[a-zA-Z][a-zA-Z\\d_]{0,39}");

    static RefundRequest read(Field body) {
        return new RefundRequest(
                Money.of(
                        body.get("amount").integer(1, Long.MAX_VALUE),
                        body.get("currency").currency()),
                body.get("description").orNull(RefundRequest::text),
                body.get("merchant_order_data")
                        .optional(data -> data.get("reference"))
                        .filter(Field::given)
                        .map(RefundRequest::text)
                        .orElse(null),
                body.get("metadata").orNull(RefundRequest::metadata));
    }

    private static String text(Field field) {
        return field.anyText(OrderResource.LONGEST_TEXT);
    }

    private static Map<String, String> metadata(Field field) {
        var metadata = new LinkedHashMap<String, String>();
        field.entries(50).forEach((key, value) -> {
            if (!METADATA_KEY.matcher(key).matches()) {
                throw field.invalid(
                        "must have keys that start with a letter and hold at most 40 letters, digits and underscores");
            }
            metadata.put(key, value.anyText(500));
        });
        return metadata;
    }
}
