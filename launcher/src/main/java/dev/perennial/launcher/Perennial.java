package dev.perennial.launcher;

import dev.perennial.launcher.audit.AuditCommand;
import dev.perennial.launcher.bench.BenchCommand;
import dev.perennial.launcher.cli.EventsCommand;
import dev.perennial.launcher.cli.StartsStack;
import dev.perennial.launcher.cli.StatusCommand;
import dev.perennial.launcher.cli.UpCommand;
import dev.perennial.launcher.demo.DemoCommand;
import dev.perennial.launcher.support.Failure;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line. It exits with 1 when something fails, and with 2 when it is used wrongly. */
@Command(
        name = "perennial",
        description = "Runs the Perennial subscription billing engine on this machine.",
        mixinStandardHelpOptions = true,
        versionProvider = Perennial.Version.class,
        scope = ScopeType.INHERIT,
        subcommands = {
            DemoCommand.class,
            UpCommand.class,
            StatusCommand.class,
            EventsCommand.class,
            AuditCommand.class,
            BenchCommand.class
        })
public final class Perennial {
    private Perennial() {}

    public static void main(String[] arguments) {
        System.exit(commandLine().execute(arguments.length == 0 ? new String[] {"--help"} : arguments));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Perennial())
                .addSubcommand(new CommandLine.HelpCommand())
                .setExpandAtFiles(false)
                .setExecutionStrategy(Perennial::execute)
                .setParameterExceptionHandler((misuse, arguments) -> explain(misuse))
                .setExecutionExceptionHandler((error, command, parsed) -> report(error, command));
    }

    private static int execute(ParseResult parsed) {
        if (Boolean.getBoolean("launcher.check-only")
                && parsed.hasSubcommand()
                && parsed.subcommand().commandSpec().userObject() instanceof StartsStack command) {
            try {
                command.options().check();
                return CommandLine.ExitCode.OK;
            } catch (Failure e) {
                throw new CommandLine.ExecutionException(parsed.commandSpec().commandLine(), "Cannot start", e);
            }
        }
        return new RunLast().execute(parsed);
    }

    private static int explain(ParameterException misuse) {
        CommandLine command = misuse.getCommandLine();
        String cause = String.valueOf(misuse.getMessage());
        if (misuse instanceof UnmatchedArgumentException unmatched && !unmatched.isUnknownOption()) {
            String word = unmatched.getUnmatched().get(0);
            cause = (command.getParent() == null ? "Unknown command: '" : "Unexpected argument: '") + word + "'";
        }
        command.getErr()
                .println("perennial: " + cause + ". See ./"
                        + command.getCommandSpec().qualifiedName() + " --help.");
        return CommandLine.ExitCode.USAGE;
    }

    private static int report(Exception error, CommandLine command) throws Exception {
        if (!(error instanceof Failure)) {
            throw error;
        }
        command.getErr().println("perennial: " + error.getMessage());
        return CommandLine.ExitCode.SOFTWARE;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Perennial " + Perennial.class.getPackage().getImplementationVersion()};
        }
    }
}
