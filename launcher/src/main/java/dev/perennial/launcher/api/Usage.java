package dev.perennial.launcher.api;

import dev.perennial.launcher.support.Failure;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;

/** One usage record, as the API takes it. */
public record Usage(String subscriptionId, String code, Instant date, long quantity) {
    public static final String PATH = "/api/subscription-usages";
    public static final String BATCH_PATH = PATH + "/batch";

    // Written by hand, as the benchmark makes tens of thousands a second. No field can need escaping.
    public String json() {
        return "{" + fields() + "}";
    }

    public static String batchJson(List<Usage> usages) {
        return usages.stream()
                .map(usage -> "{\"idempotency_key\":\"" + Api.newKey() + "\"," + usage.fields() + "}")
                .collect(Collectors.joining(",", "{\"usages\":[", "]}"));
    }

    /** A batch is answered with 200 even when some of its records are refused. */
    public static void requireAccepted(String batchAnswer) {
        int refusal = batchAnswer.indexOf("\"error\":{");
        if (refusal >= 0) {
            throw new Failure("A usage record was refused: "
                    + batchAnswer.substring(refusal, batchAnswer.indexOf('}', refusal) + 1));
        }
    }

    private String fields() {
        return "\"subscription_id\":\"" + subscriptionId + "\",\"subscription_item_code\":\"" + code
                + "\",\"usage_date\":\"" + date + "\",\"quantity\":" + quantity;
    }
}
