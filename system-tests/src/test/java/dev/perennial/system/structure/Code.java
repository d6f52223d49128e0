package dev.perennial.system.structure;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.perennial.system.stack.Stacks;
import java.nio.file.Files;
import java.util.stream.Stream;

/** The compiled classes of everything that is deployed, read once. */
final class Code {
    static final JavaClasses CLASSES = read(
            "contracts",
            "platform/web",
            "platform/data",
            "plan-service",
            "subscription-service",
            "cycle-service",
            "gateway");

    private Code() {}

    private static JavaClasses read(String... modules) {
        // A library's class matters here only by its name.
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
        var folders = Stream.of(modules)
                .map(module -> Stacks.HOME.resolve(module).resolve("target/classes"))
                .toList();
        assertThat(folders).allMatch(Files::isDirectory);
        return new ClassFileImporter().importPaths(folders);
    }
}
