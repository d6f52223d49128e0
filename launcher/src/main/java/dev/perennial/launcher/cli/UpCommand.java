package dev.perennial.launcher.cli;

import dev.perennial.launcher.api.Api;
import dev.perennial.launcher.api.MerchantKeys;
import dev.perennial.launcher.stack.DataFolder;
import dev.perennial.launcher.stack.Instance;
import dev.perennial.launcher.stack.Stack;
import dev.perennial.launcher.stack.StackOptions;
import java.nio.file.Files;
import java.util.Optional;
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
        Foreground.writeCredentials(stack, merchant(stack.folder(), stack.instance()));
        System.out.printf(
                """

                Perennial is ready at %s
                  Keys  %s
                  Logs  %s

                """,
                stack.instance().baseUrl(),
                stack.folder().credentials(),
                stack.folder().logs());
        Foreground.stay(stack);
    }

    /** On a folder where only the demo has run, its merchant goes on being the one at hand. */
    private static MerchantKeys merchant(DataFolder folder, Instance instance) {
        return Optional.of(folder.demoMerchant())
                .filter(demo -> Files.notExists(folder.merchant()))
                .flatMap(demo -> MerchantKeys.working(demo, instance))
                .orElseGet(() -> MerchantKeys.kept(
                        folder.merchant(), instance, () -> Api.admin(instance).createSandbox("Sandbox", null)));
    }
}
