package dev.perennial.launcher.stack;

import dev.perennial.launcher.support.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A PostgreSQL server on loopback that asks for a password. */
final class PostgresProgram implements Program {
    private final DataFolder folder;
    private final DatabaseServer server;
    private final PostgresAccount account;
    private final boolean hasSetsid = Commands.succeeds(List.of("setsid", "true"));

    PostgresProgram(DataFolder folder, DatabaseServer server) {
        this.folder = folder;
        this.server = server;
        this.account = PostgresAccount.forFolder(folder);
    }

    @Override
    public void prepare(Consumer<ProcessBuilder> runner) throws IOException {
        PostgresBinaries.unpackTo(binaries());
        if (Files.notExists(folder.postgres())) {
            initialise(runner);
        }
        account.take(folder.postgres());
        // A copy restored from a backup often comes with wider rights than PostgreSQL accepts.
        Files.setPosixFilePermissions(folder.postgres(), PosixFilePermissions.fromString("rwx------"));
        // No server runs on this folder now, but the id in a leftover file may have gone to another process.
        Files.deleteIfExists(folder.postgres().resolve("postmaster.pid"));
    }

    private void initialise(Consumer<ProcessBuilder> runner) throws IOException {
        Path draft = folder.root().resolve("postgres.draft");
        Folders.delete(draft);
        account.take(Files.createDirectory(draft));
        Path password = Files.writeString(folder.run().resolve("password"), server.password());
        try {
            runner.accept(command(
                    "initdb",
                    List.of(
                            "--pgdata=" + draft,
                            "--username=" + server.user(),
                            "--pwfile=" + password,
                            "--auth=scram-sha-256",
                            "--encoding=UTF8",
                            "--locale=C",
                            "--locale-provider=builtin",
                            "--builtin-locale=C.UTF-8",
                            "--no-instructions")));
        } finally {
            Files.delete(password);
        }
        Files.move(draft, folder.postgres());
    }

    @Override
    public ProcessBuilder command() {
        var arguments = new ArrayList<>(List.of(
                "-D",
                folder.postgres().toString(),
                "--listen_addresses=" + server.host(),
                "--port=" + server.port(),
                "--unix_socket_directories=",
                "--timezone=UTC"));
        Tuning.POSTGRES.forEach(setting -> arguments.add("--" + setting));
        return command("postgres", arguments);
    }

    private ProcessBuilder command(String program, List<String> arguments) {
        // Out of the terminal's reach, so that on Ctrl-C it outlasts the services that still write to it.
        var command = new ArrayList<String>(hasSetsid ? List.of("setsid") : List.of());
        command.addAll(account.prefix());
        command.add(binaries().resolve("bin").resolve(program).toString());
        command.addAll(arguments);
        var builder = new ProcessBuilder(command).directory(folder.run().toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("PG"));
        builder.environment().put("LC_ALL", "C");
        return builder;
    }

    private Path binaries() {
        return folder.run().resolve("postgresql-17.11");
    }
}
