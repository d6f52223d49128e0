package dev.perennial.launcher.audit;

import dev.perennial.launcher.cli.DataOption;
import dev.perennial.launcher.stack.Instance;
import dev.perennial.launcher.stack.Service;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "audit",
        description = "Check that nothing was lost or charged twice. Exits with 1 and names each breach.")
public final class AuditCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    private DataOption data = new DataOption();

    @Option(
            names = "--plans-db",
            paramLabel = "URL",
            description =
                    "With the next two, in place of --data: postgresql://user@host:5432/name. PERENNIAL_DB_USER and PERENNIAL_DB_PASSWORD give what a URL leaves out.")
    private @Nullable String plans;

    @Option(names = "--subscriptions-db", paramLabel = "URL", description = "subscription-service's database.")
    private @Nullable String subscriptions;

    @Option(names = "--cycles-db", paramLabel = "URL", description = "cycle-service's database.")
    private @Nullable String cycles;

    @Option(
            names = "--wait",
            paramLabel = "SECONDS",
            description = "How long work may stand still before it counts as stuck. Default: ${DEFAULT-VALUE}.")
    private int seconds = Audit.PATIENCE_SECONDS;

    @Override
    public Integer call() {
        if (seconds < 0) {
            throw new ParameterException(spec.commandLine(), "--wait must be 0 or more");
        }
        var out = spec.commandLine().getOut();
        var result = new Audit(databases(), Duration.ofSeconds(seconds)).run(out::println);
        out.println(result);
        return result.clean() ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    private Databases databases() {
        if (plans == null && subscriptions == null && cycles == null) {
            return new Databases(Instance.running(data.folder())::jdbcUrl);
        }
        if (plans == null
                || subscriptions == null
                || cycles == null
                || spec.commandLine().getParseResult().hasMatchedOption("--data")) {
            throw new ParameterException(
                    spec.commandLine(), "Give either --data, or all of --plans-db, --subscriptions-db and --cycles-db");
        }
        var urls = Map.of(Service.PLANS, plans, Service.SUBSCRIPTIONS, subscriptions, Service.CYCLES, cycles);
        return new Databases(service -> Objects.requireNonNull(urls.get(service)));
    }
}
