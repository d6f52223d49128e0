package dev.perennial.launcher.cli;

import dev.perennial.launcher.stack.DataFolder;
import dev.perennial.launcher.support.Failure;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

public final class DataOption {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The instance's data folder. Default: .perennial beside this script.")
    private @Nullable Path data;

    public DataFolder folder() {
        if (data != null && data.toString().isBlank()) {
            throw new Failure("--data is empty. Give it a folder.");
        }
        return new DataFolder(data == null ? Home.path().resolve(".perennial") : data);
    }
}
