package dev.perennial.launcher.demo;

import com.fasterxml.jackson.databind.JsonNode;
import dev.perennial.launcher.api.Api;
import dev.perennial.launcher.api.MerchantKeys;
import dev.perennial.launcher.api.Usage;
import dev.perennial.launcher.stack.Instance;
import dev.perennial.launcher.support.Json;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes a new sandbox merchant through the year that ends on a given day. */
public final class SampleYear {
    private static final int DAYS_BETWEEN_STOPS = 7;
    private static final int DAYS_BETWEEN_REPORTS = 91;

    private SampleYear() {}

    public static MerchantKeys live(Instance instance, LocalDate lastDay, Consumer<String> progress) {
        Instant start = lastDay.minusDays(Cast.LAST_DAY).atTime(9, 0).toInstant(ZoneOffset.UTC);
        MerchantKeys merchant = Api.admin(instance).createSandbox("Sample Software", start);
        Api api = Api.of(instance, merchant);
        Map<Offer, String> variations = createPlans(api);
        List<SampleCustomer> customers = IntStream.range(0, Cast.LIVES.size())
                .mapToObj(index -> new SampleCustomer(api, variations, index))
                .toList();
        progress.accept("Living through a year on the sandbox clock, by the public API");
        int previous = 0;
        for (int day : stops()) {
            Instant now = start.plus(Duration.ofDays(day));
            api.travelTo(now);
            int days = day - previous;
            report(
                    api,
                    customers.stream()
                            .flatMap(each -> each.usage(now, day, days).stream())
                            .toList());
            customers.forEach(customer -> customer.live(day));
            if (day % DAYS_BETWEEN_REPORTS == 0) {
                progress.accept("  " + LocalDate.ofInstant(now, ZoneOffset.UTC));
            }
            previous = day;
        }
        // The last day's commands may have set off work of their own.
        api.travelTo(start.plus(Duration.ofDays(Cast.LAST_DAY)));
        return merchant;
    }

    /** Once a week for usage, and whenever somebody acts. */
    private static List<Integer> stops() {
        var weekly = Stream.iterate(0, day -> day <= Cast.LAST_DAY, day -> day + DAYS_BETWEEN_STOPS);
        var acts = Cast.LIVES.stream().flatMap(life -> life.steps().stream()).map(Life.Step::day);
        return Stream.concat(weekly, acts).distinct().sorted().toList();
    }

    private static Map<Offer, String> createPlans(Api api) {
        var plans = new HashMap<String, JsonNode>();
        var variations = new EnumMap<Offer, String>(Offer.class);
        for (Offer offer : Offer.values()) {
            JsonNode plan = plans.computeIfAbsent(
                    offer.plan, name -> api.post("/api/subscription-plans", Offer.planBody(name)));
            variations.put(
                    offer,
                    plan.path("variations").path(offer.variation).path("id").asText());
        }
        return variations;
    }

    private static void report(Api api, List<Usage> usages) {
        if (!usages.isEmpty()) {
            Usage.requireAccepted(api.post(Usage.BATCH_PATH, Json.parse(Usage.batchJson(usages)))
                    .toString());
        }
    }
}
