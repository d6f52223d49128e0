package dev.perennial.system.deploy;

import dev.perennial.launcher.stack.Service;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The variables that a program reads, found in its source. */
final class Settings {
    private Settings() {}

    static Set<String> readBy(Service service) {
        var read = requiredBy(service);
        read.addAll(defaults(service).keySet());
        // The hyphen tells a setting from a topic or a metric.
        find(service, ".java", "\"perennial\\.([a-z]+-[a-z-]+)\"")
                .map(Settings::variable)
                .forEach(read::add);
        return read;
    }

    static Map<String, String> defaults(Service service) {
        var defaults = new TreeMap<String, String>();
        Checkout.assignments(find(service, ".properties", "^perennial\\.([a-z-]+=.*)")
                        .toList())
                .forEach((name, value) -> defaults.put(variable(name), value));
        return defaults;
    }

    static Set<String> requiredBy(Service service) {
        var required = Stream.concat(
                        find(service, ".properties", "\\$\\{perennial\\.([a-z-]+)"),
                        find(service, "/Secrets.java", "required\\(\"([a-z-]+)\"\\)"))
                .map(Settings::variable)
                .collect(Collectors.toCollection(TreeSet::new));
        required.removeAll(defaults(service).keySet());
        return required;
    }

    private static Stream<String> find(Service service, String fileEnding, String regex) {
        var modules = service.database().isPresent()
                ? List.of("platform/web", "platform/data", service.module())
                : List.of("platform/web", service.module());
        return modules.stream()
                .flatMap(module -> Checkout.filesUnder(module + "/src/main").stream())
                .filter(file -> file.endsWith(fileEnding))
                .flatMap(file -> Checkout.matches(regex, Checkout.text(file)).stream());
    }

    private static String variable(String property) {
        return "PERENNIAL_" + property.toUpperCase(Locale.ROOT).replace('-', '_');
    }
}
