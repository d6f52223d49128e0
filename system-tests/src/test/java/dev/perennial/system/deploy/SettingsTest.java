package dev.perennial.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perennial.launcher.stack.Service;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SettingsTest {
    private static final String PAGE = Checkout.text("docs/configuration.md");
    private static final List<String> LISTED = Checkout.matches("^\\| `([A-Z_]+)` \\|", PAGE);

    @Test
    void everySettingIsListedOnceAndNoOther() {
        var read = new TreeSet<String>();
        Stream.of(Service.values()).map(Settings::readBy).forEach(read::addAll);
        read.addAll(Checkout.matches("\\$\\{?(PERENNIAL_[A-Z_]+)", Checkout.text("perennial")));
        for (var file : Checkout.filesUnder("launcher/src/main/java")) {
            read.addAll(Checkout.matches("\"(PERENNIAL_[A-Z_]+)\"", Checkout.text(file)));
        }

        assertThat(LISTED).doesNotHaveDuplicates();
        assertThat(LISTED).filteredOn(name -> name.startsWith("PERENNIAL_")).containsExactlyInAnyOrderElementsOf(read);
    }

    @Test
    void theListedDefaultsAreTheRealOnes() {
        for (var service : Service.values()) {
            Settings.defaults(service)
                    .forEach((name, value) -> assertThat(PAGE).contains("| `" + name + "` | `" + value + "` |"));
            Settings.requiredBy(service).forEach(name -> assertThat(PAGE).contains("| `" + name + "` | required |"));
        }
    }

    @Test
    void whatTheManifestsSetIsListed() {
        for (var overlay : Overlay.both()) {
            for (var service : Service.values()) {
                assertThat(overlay.environment(service, key -> "secret").keySet())
                        .filteredOn(name -> !name.startsWith("SASL_"))
                        .isSubsetOf(LISTED);
            }
        }
    }
}
