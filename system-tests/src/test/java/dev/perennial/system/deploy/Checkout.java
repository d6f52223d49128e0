package dev.perennial.system.deploy;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.perennial.system.stack.Stacks;
import dev.perennial.system.story.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;

/** Reads the project's own files, by their paths from its root. */
final class Checkout {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    private Checkout() {}

    static Path path(String file) {
        return Stacks.HOME.resolve(file).normalize();
    }

    static String text(String file) {
        try {
            return Files.readString(path(file));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Every document of a YAML file, with its anchors resolved. A repeated key is an error. */
    static List<Json> documents(String file) {
        var options = new LoaderOptions();
        options.setAllowDuplicateKeys(false);
        options.setMaxAliasesForCollections(500);
        return StreamSupport.stream(
                        new Yaml(new SafeConstructor(options))
                                .loadAll(text(file))
                                .spliterator(),
                        false)
                .map(document -> new Json(MAPPER.valueToTree(document)))
                .toList();
    }

    static Json yaml(String file) {
        return documents(file).get(0);
    }

    static List<String> filesUnder(String folder) {
        try (var paths = Files.walk(path(folder))) {
            return paths.filter(Files::isRegularFile)
                    .map(file -> Stacks.HOME.relativize(file).toString())
                    .sorted()
                    .toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The first group of each match. */
    static List<String> matches(String regex, String text) {
        return Pattern.compile(regex, Pattern.MULTILINE)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    /** NAME=value lines. */
    static Map<String, String> assignments(List<String> lines) {
        return lines.stream()
                .map(line -> line.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }
}
