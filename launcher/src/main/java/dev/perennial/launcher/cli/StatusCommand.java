package dev.perennial.launcher.cli;

import dev.perennial.launcher.stack.DataFolder;
import dev.perennial.launcher.stack.Instance;
import dev.perennial.launcher.support.Json;
import dev.perennial.launcher.support.Table;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "status", description = "Show each process of a running instance, and whether it is ready.")
public final class StatusCommand implements Runnable {
    @Mixin
    private DataOption data = new DataOption();

    @Option(names = "--json", description = "Print JSON in place of a table.")
    private boolean json;

    /** A process that is down has no pid. */
    record Status(String name, @Nullable Long pid, int port, boolean ready) {}

    @Override
    public void run() {
        DataFolder folder = data.folder();
        Instance instance = Instance.running(folder);
        List<Status> statuses = instance.members().stream()
                .map(member -> {
                    Long pid = folder.process(member.name())
                            .map(ProcessHandle::pid)
                            .orElse(null);
                    return new Status(member.name(), pid, member.port(), pid != null && instance.ready(member));
                })
                .toList();
        System.out.println(json ? Json.pretty(statuses) : table(statuses) + "\n\n" + instance.baseUrl());
    }

    private static Table table(List<Status> statuses) {
        var table = new Table("Name", ">Pid", ">Port", "State");
        for (Status status : statuses) {
            String state = status.ready() ? "ready" : status.pid() == null ? "down" : "not ready";
            table.row(status.name(), Objects.toString(status.pid(), "-"), Integer.toString(status.port()), state);
        }
        return table;
    }
}
