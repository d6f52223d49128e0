package dev.perennial.launcher.demo;

import dev.perennial.launcher.api.Api;
import dev.perennial.launcher.api.MerchantKeys;
import dev.perennial.launcher.cli.DataOption;
import dev.perennial.launcher.cli.Foreground;
import dev.perennial.launcher.cli.Home;
import dev.perennial.launcher.cli.PortOption;
import dev.perennial.launcher.cli.StartsStack;
import dev.perennial.launcher.stack.Instance;
import dev.perennial.launcher.stack.Stack;
import dev.perennial.launcher.stack.StackOptions;
import java.time.LocalDate;
import java.time.ZoneOffset;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "demo", description = "Start as up does, take a sample merchant through a year, and stay up.")
public final class DemoCommand implements Runnable, StartsStack {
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
        Instance instance = stack.instance();
        // Kept only once its year is whole: a second run shows it again, and an interrupted one starts afresh.
        MerchantKeys merchant = MerchantKeys.kept(
                stack.folder().demoMerchant(),
                instance,
                () -> SampleYear.live(instance, LocalDate.now(ZoneOffset.UTC), System.err::println));
        var review = new YearInReview(Api.of(instance, merchant));
        String year = review.toString();
        Foreground.writeCredentials(stack, merchant);
        System.out.printf(
                """

                %1$s

                Perennial is ready at %2$s
                  Open it, and sign in with the sample merchant's key: %3$s
                  All keys are in %4$s

                curl -H 'Authorization: Bearer %3$s' %2$s%5$s

                """,
                year, instance.baseUrl(), merchant.secretKey(), stack.folder().credentials(), review.featuredPath());
        Foreground.stay(stack);
    }
}
