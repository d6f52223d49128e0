package dev.perennial.launcher.cli;

import dev.perennial.launcher.stack.Stack;
import dev.perennial.launcher.stack.StackOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "up", description = "Start PostgreSQL, Kafka and the services, and stay in the foreground.")
public final class UpCommand implements Runnable, StartsStack {
    @Mixin
    private PortOption port = new PortOption();

    @Mixin
    private DataOption data = new DataOption();

    @Override
    public StackOptions options() {
        return port.applyTo(Home.stack(data.folder()));
    }

    @Override
    public void run() {
        Stack stack = options().start();
        Credentials credentials = Foreground.writeCredentials(stack);
        System.out.printf(
                """

                Perennial is ready at %s
                  Keys  %s
                  Logs  %s

                """,
                credentials.baseUrl(),
                stack.folder().credentials(),
                stack.folder().logs());
        Foreground.stay(stack);
    }
}
