package dev.perennial.launcher.bench;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** What can be picked with --only, in the order in which it runs. */
enum Scenario {
    SUBSCRIBE,
    READ,
    RENEWALS,
    USAGE,
    BATCH,
    HOT,
    BURST,
    MILLION,
    PROVIDER,
    PAGES,
    YEAR,
    IDLE;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    static final class ByName implements ITypeConverter<Scenario> {
        @Override
        public Scenario convert(String name) {
            return Stream.of(values())
                    .filter(scenario -> scenario.toString().equals(name))
                    .findFirst()
                    .orElseThrow(
                            () -> new TypeConversionException("'" + name + "' is not one of " + List.of(values())));
        }
    }
}
