package dev.perennial.launcher.cli;

import dev.perennial.launcher.stack.StackOptions;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

public final class PortOption {
    private static final int HIGHEST = 65_535;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            converter = Range.class,
            description = "The port of the base URL; 0 picks a free one. Default: 8080.")
    private int port = 8080;

    public StackOptions applyTo(StackOptions options) {
        return port == 0 ? options : options.port(port);
    }

    static final class Range implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            if (!text.matches("[0-9]{1,5}") || Integer.parseInt(text) > HIGHEST) {
                throw new TypeConversionException("'" + text + "' is not a number from 0 to " + HIGHEST);
            }
            return Integer.valueOf(text);
        }
    }
}
