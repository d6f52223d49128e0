package dev.perennial.plans.merchant;

import static dev.perennial.plans.Inputs.assertRefused;
import static dev.perennial.plans.Inputs.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.contracts.merchant.Settings;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsReaderTest {
    @Test
    void changesOnlyWhatIsGiven() {
        assertThat(read("'usage_cutoff_delay': 'P1DT6H', 'retry_days': []"))
                .isEqualTo(new Settings(Duration.ofHours(30), List.of(), 45, 7, List.of(), 20_000));
    }

    @Test
    void writesOriginsAsABrowserDoes() {
        var settings = read(
                "'embed_origins': ['https://Shop.Example.com:443/', 'http://localhost:3000', 'https://shop.example.com']");

        assertThat(settings.embedOrigins()).containsExactly("https://shop.example.com", "http://localhost:3000");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "*",
                "https://*.example.com",
                "example.com",
                "https://example.com/shop",
                "https://example.com:70000",
                "https://user@example.com",
                "https://example.com; script-src *",
                "https://example.com\\n"
            })
    void refusesWhatIsNotAnOrigin(String origin) {
        assertRefused(() -> read("'embed_origins': ['" + origin + "']"), "embed_origins[0]", "must be an origin");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    usage_cutoff_delay    | "P1M"      | PT0S to P30D
                    usage_cutoff_delay    | "P30DT1S"  | PT0S to P30D
                    usage_cutoff_delay    | "-PT1H"    | PT0S to P30D
                    retry_days            | [3, 1]     | must rise
                    retry_days            | [1, 1]     | must rise
                    overdue_limit_days    | 0          | at least 1
                    payment_term_days     | 366        | at most 365
                    rate_limit_per_second | 0          | at least 1
                    """)
    void refusesASettingOutOfBounds(String setting, String value, String words) {
        assertRefused(() -> read("'" + setting + "': " + value), setting, words);
    }

    private static Settings read(String fields) {
        return SettingsReader.read(json("{" + fields + "}"), Settings.DEFAULTS);
    }
}
