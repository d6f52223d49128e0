package dev.perennial.system.deploy;

import dev.perennial.launcher.stack.Service;
import dev.perennial.system.story.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** What the Dockerfile's last stage puts in an image, and how it starts it. */
final class Image {
    private static final String DOCKERFILE = Checkout.text("Dockerfile");
    private static final String LAST_STAGE = DOCKERFILE.substring(DOCKERFILE.lastIndexOf("\nFROM "));

    private Image() {}

    static List<String> instructions(String keyword) {
        return Checkout.matches("^" + keyword + " (.*)", LAST_STAGE);
    }

    static List<String> modulesBuilt() {
        return List.of(Checkout.matches(" -pl (\\S+)", DOCKERFILE).get(0).split(",", -1));
    }

    static Map<String, String> environment() {
        return Checkout.assignments(instructions("ENV"));
    }

    static List<String> entrypoint() {
        return Json.parse(instructions("ENTRYPOINT").get(0)).elements().stream()
                .map(word -> word.node().asText())
                .toList();
    }

    /** Makes the image's working folder. The checkout, as Maven has built it, stands for the build stage. */
    static void unpack(Service service, Path folder) throws IOException {
        for (var copy : instructions("COPY")) {
            var paths = copy.replace("--from=build /source/", "")
                    .replace("${SERVICE}", service.module())
                    .split(" ", 2);
            var source = Checkout.path(paths[0]);
            var root = Files.isDirectory(source) ? source : source.getParent();
            for (var file : Checkout.filesUnder(paths[0])) {
                var target = folder.resolve(paths[1]).resolve(root.relativize(Checkout.path(file)));
                Files.createDirectories(target.getParent());
                Files.copy(Checkout.path(file), target);
            }
        }
    }
}
