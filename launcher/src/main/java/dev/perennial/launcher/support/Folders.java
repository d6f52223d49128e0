package dev.perennial.launcher.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

public final class Folders {
    private Folders() {}

    /** The folder and all that it holds, deepest first. Links are not followed. */
    public static List<Path> contents(Path folder) throws IOException {
        if (Files.notExists(folder)) {
            return List.of();
        }
        try (var paths = Files.walk(folder)) {
            return paths.sorted(Comparator.reverseOrder()).toList();
        }
    }

    public static void delete(Path folder) {
        try {
            for (Path path : contents(folder)) {
                Files.delete(path);
            }
        } catch (IOException e) {
            throw new Failure("Cannot remove " + e.getMessage(), e);
        }
    }
}
