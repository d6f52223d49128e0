package dev.perennial.launcher.stack;

import dev.perennial.launcher.support.Failure;
import dev.perennial.launcher.support.Folders;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;

/** PostgreSQL's programs, which come packed in a jar on the class path. */
final class PostgresBinaries {
    private PostgresBinaries() {}

    /** The folder appears only when it is whole, so an interrupted start leaves nothing half unpacked. */
    static void unpackTo(Path target) throws IOException {
        if (Files.exists(target)) {
            return;
        }
        Path draft = target.resolveSibling(target.getFileName() + ".draft");
        Folders.delete(draft);
        try (var tar = new TarArchiveInputStream(new XZCompressorInputStream(new BufferedInputStream(archive())))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                Path path = entry.resolveIn(draft);
                Files.createDirectories(entry.isDirectory() ? path : path.getParent());
                if (entry.isSymbolicLink()) {
                    Files.createSymbolicLink(path, Path.of(entry.getLinkName()));
                } else if (entry.isFile()) {
                    Files.copy(tar, path);
                    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwxr-xr-x"));
                }
            }
        }
        Files.move(draft, target);
    }

    private static InputStream archive() {
        String system = System.getProperty("os.name").startsWith("Mac") ? "darwin" : "linux";
        String processor = System.getProperty("os.arch").equals("aarch64") ? "arm_64" : "x86_64";
        InputStream archive =
                PostgresBinaries.class.getResourceAsStream("/postgres-" + system + "-" + processor + ".txz");
        if (archive == null) {
            throw new Failure("This build has no PostgreSQL for " + system + " on " + processor
                    + ". Build Perennial on this kind of machine.");
        }
        return archive;
    }
}
