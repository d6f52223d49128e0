package dev.perennial.system.deploy;

import static dev.perennial.system.story.Plans.gbp;
import static dev.perennial.system.story.Plans.monthly;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.launcher.stack.Service;
import dev.perennial.system.stack.SharedStack;
import dev.perennial.system.story.Json;
import dev.perennial.system.story.Merchant;
import dev.perennial.system.story.Perennial;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class MonitoringTest {
    private static final List<Json> ALERTS =
            Checkout.yaml("deploy/monitoring/alerts.yaml").list("groups.0.rules");
    private static final String OPERATIONS = Checkout.text("docs/operations.md");

    private static String scraped;

    @BeforeAll
    static void scrape() {
        Merchant.at("2027-01-01").subscribe(monthly(gbp(10_00))).cycles();
        scraped = Stream.of(Service.values())
                .map(service -> Perennial.shared()
                        .anonymous()
                        .via(SharedStack.get().managementUrl(service))
                        .get("/q/metrics")
                        .text())
                .collect(Collectors.joining("\n"));
    }

    @Test
    void theAlertsAndTheDashboardAskOnlyForWhatIsServed() {
        var queries =
                new ArrayList<>(ALERTS.stream().map(alert -> alert.text("expr")).toList());
        queries.addAll(Json.parse(Checkout.text("deploy/monitoring/dashboard.json"))
                .node()
                .findValuesAsText("expr"));
        var all = String.join("\n", queries);

        // A function is followed by a bracket, and a variable follows a dollar.
        assertThat(Checkout.matches("(?<![\\w$])([a-z]+_\\w+)\\b(?!\\()", all))
                .isNotEmpty()
                .isSubsetOf(names());
        assertThat(Checkout.matches("outcome=~?\"(.*?)\"", all).stream()
                        .flatMap(choice -> Stream.of(choice.split("\\|", -1))))
                .isSubsetOf(Checkout.matches("outcome=\"(.*?)\"", scraped));
        assertThat(Checkout.matches("\\ble=\"(.*?)\"", all)).isSubsetOf(Checkout.matches("\\ble=\"(.*?)\"", scraped));
    }

    @Test
    void everyMetricOfOurOwnIsDocumented() {
        assertThat(Checkout.matches("^\\| `(perennial_\\w+?)(?:_total)?[`{]", OPERATIONS))
                .hasSameElementsAs(Checkout.matches("^# TYPE (perennial_\\w+?)(?:_max)? ", scraped));
    }

    @Test
    void everyAlertHasItsInstructions() {
        assertThat(Checkout.matches("^\\| `(Perennial\\w+)`", OPERATIONS))
                .containsExactlyElementsOf(
                        ALERTS.stream().map(alert -> alert.text("alert")).toList());
    }

    @Test
    void metricsAndHealthAreOffThePublicPort() {
        for (var service : Service.values()) {
            var caller = Perennial.shared().anonymous().via(SharedStack.get().url(service));
            assertThat(caller.get("/q/metrics").status()).isEqualTo(404);
            assertThat(caller.get("/q/health/ready").status()).isEqualTo(404);
        }
    }

    private static Set<String> names() {
        return Set.copyOf(Checkout.matches("^(\\w+)[{ ]", scraped));
    }
}
