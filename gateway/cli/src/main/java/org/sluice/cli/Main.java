package org.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import org.sluice.api.FilterException;
import org.sluice.core.config.ConfigException;
import org.sluice.core.text.Spelling;
import org.sluice.filter.judge.Faults;
import org.sluice.filter.store.PrivateFiles;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The {@code sluice} command. Whatever stops a command is told in one line, with exit status 2. */
@Command(
        name = "sluice",
        description = "An email data-loss-prevention filter.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        usageHelpAutoWidth = true,
        subcommands = {
            DemoCommand.class,
            ServeCommand.class,
            ScanCommand.class,
            ExtractCommand.class,
            RedactCommand.class,
            HighlightCommand.class,
            InspectCommand.class,
            CheckCommand.class,
            ReplayCommand.class,
            ListCommand.class,
            QuarantineCommand.class,
            ConsoleCommand.class,
            ReviewerCommand.class,
            AuditCommand.class,
            KeyCommand.class,
            DoctorCommand.class
        })
public final class Main {
    static final int FINE = 0;
    static final int FOUND = 1;
    static final int COULD_NOT_RUN = 2;

    private Main() {}

    public static void main(String[] args) {
        Logging.start();
        Shutdown.install();
        CommandLine command = command(
                new PrintWriter(new FileOutputStream(FileDescriptor.out), false, UTF_8),
                new PrintWriter(new FileOutputStream(FileDescriptor.err), true, UTF_8));
        int status;
        try {
            status = command.execute(args.length == 0 ? new String[] {"--help"} : args);
        } catch (VirtualMachineError | LinkageError fault) {
            status = failed(fault, command);
        }
        command.getOut().flush();
        System.exit(status);
    }

    static CommandLine command(PrintWriter out, PrintWriter err) {
        return new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .registerConverter(Endpoint.class, text -> {
                    try {
                        return Endpoint.parse(text);
                    } catch (IllegalArgumentException e) {
                        throw new CommandLine.TypeConversionException(e.getMessage());
                    }
                })
                .setParameterExceptionHandler((fault, arguments) -> misused(fault))
                .setExecutionExceptionHandler((fault, line, parsed) -> failed(fault, line));
    }

    private static int misused(ParameterException fault) {
        CommandLine command = fault.getCommandLine();
        String advice = "see '" + command.getCommandSpec().qualifiedName() + " --help'";
        String problem = fault.getMessage();
        if (fault instanceof CommandLine.UnmatchedArgumentException unmatched) {
            String word = unmatched.getUnmatched().getFirst();
            problem = word.startsWith("-")
                    ? Spelling.unknown(
                            "option",
                            word,
                            command.getCommandSpec().optionsMap().keySet())
                    : Spelling.unknown(
                            command.getSubcommands().isEmpty() ? "argument" : "command",
                            word,
                            command.getSubcommands().keySet());
        }
        command.getErr().println("sluice: " + problem + " (" + advice + ")");
        return COULD_NOT_RUN;
    }

    private static int failed(Throwable fault, CommandLine command) {
        String problem = switch (fault) {
            case ConfigException e -> e.getMessage();
            case FilterException e -> e.getMessage();
            case IOException e -> PrivateFiles.describe(e);
            case UncheckedIOException e -> PrivateFiles.describe(requireNonNull(e.getCause()));
            case OutOfMemoryError e -> "out of memory; give Java more, as in SLUICE_JAVA_OPTS=-Xmx4g";
            default -> {
                Faults.log("The command failed", fault);
                yield "a fault in Sluice; please report the line above";
            }
        };
        command.getOut().flush();
        String.valueOf(problem).lines().forEach(line -> command.getErr().println("sluice: " + line));
        return COULD_NOT_RUN;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"sluice " + Main.class.getPackage().getImplementationVersion()};
        }
    }
}
