package io.multisplit.cli;

import io.multisplit.data.InputException;
import io.multisplit.spi.FitException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/**
 * The entry point. It exits with 0 on success, 2 for bad usage or input, 1 for a fault of the program, and 3 for a
 * monitor's alarm.
 */
@Command(
        name = "multisplit",
        description = "Prediction sets with proven coverage for numbers, labels and time series.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpAutoWidth = false,
        usageHelpWidth = Wrapping.WIDTH,
        footerHeading = "%nExamples:%n",
        footer = {
            "  multisplit predict --auto --train flats.csv --target price --test new.csv",
            "  multisplit predict --help"
        },
        versionProvider = Main.Version.class)
public sealed class Main {
    private static final int BAD_INPUT = 2;
    private static final int FAULT = 1;
    /** What a shell reports for a program that a closed pipe has stopped. */
    private static final int CLOSED_PIPE = 141;

    /** The program with all its commands. The build generates the shell's tab completion from this class. */
    @Command(
            subcommands = {
                PredictCommand.class,
                FitCommand.class,
                EvaluateCommand.class,
                ForecastCommand.class,
                MonitorCommand.class,
                InspectCommand.class,
                ListCommand.class
            })
    static final class Whole extends Main {}

    Main() {}

    /** Runs one command. */
    public static void main(String[] args) {
        // Results alone go to standard output, whatever a plug-in or its libraries print.
        System.setOut(System.err);
        System.exit(run(Terminal.detect(new FileOutputStream(FileDescriptor.out), System.err), args));
    }

    static int run(Terminal terminal, String... args) {
        CommandLine line = commandLine(terminal, args.length > 0 ? args[0] : "");
        try {
            CommandLine.ParseResult parsed = line.parseArgs(withHelpAsFlag(args));
            if (CommandLine.printHelpIfRequested(parsed)) {
                return 0;
            }
            if (!parsed.hasSubcommand()) {
                terminal.message(line.getUsageMessage(CommandLine.Help.Ansi.OFF).strip());
                return BAD_INPUT;
            }
            Action action = (Action) parsed.subcommand().commandSpec().userObject();
            action.run(terminal);
            return action instanceof CommandLine.IExitCodeGenerator own ? own.getExitCode() : 0;
        } catch (CommandLine.ParameterException e) {
            terminal.error(e.getMessage() + suggestion(e) + "\nSee "
                    + e.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
            return BAD_INPUT;
        } catch (InputException e) {
            terminal.error(e.getMessage());
            return BAD_INPUT;
        } catch (OutOfMemoryError e) {
            terminal.error("the work does not fit the Java heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB; give it more, as in JAVA_OPTS=-Xmx8g, or use fewer rows, splits or threads");
            return BAD_INPUT;
        } catch (UncheckedIOException e) {
            if (String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
                return CLOSED_PIPE;
            }
            terminal.error("cannot write to standard output: " + e.getMessage());
            return BAD_INPUT;
        } catch (FitException e) {
            terminal.error(e.getMessage());
            return FAULT;
        } catch (RuntimeException | LinkageError e) {
            terminal.fault(e);
            return FAULT;
        }
    }

    /** People try "help predict" before they read that it is "predict --help". */
    private static String[] withHelpAsFlag(String[] args) {
        return args.length > 0 && args[0].equals("help")
                ? Stream.concat(Arrays.stream(args).skip(1), Stream.of("--help"))
                        .toArray(String[]::new)
                : args;
    }

    /**
     * Reading a command's flags by reflection is slow, so if the first word names a command, the others are left out.
     */
    static CommandLine commandLine(String first) {
        return Arrays.stream(Whole.class.getAnnotation(Command.class).subcommands())
                .filter(command -> command.getAnnotation(Command.class).name().equals(first))
                .findFirst()
                // Only a CommandLine that is made by hand runs its command's modelTransformer.
                .map(command -> new CommandLine(new Main()).addSubcommand(new CommandLine(command)))
                .orElseGet(() -> new CommandLine(new Whole()));
    }

    private static CommandLine commandLine(Terminal terminal, String first) {
        CommandLine line = commandLine(first);
        return line.setOut(new PrintWriter(terminal.out(), true, StandardCharsets.UTF_8))
                .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
                .setUsageHelpLongOptionsMaxWidth(20)
                .setHelpSectionMap(FlagGroups.inPlaceOfTheFlatList(line.getHelpSectionMap()))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true);
    }

    private static String suggestion(CommandLine.ParameterException e) {
        return e instanceof CommandLine.UnmatchedArgumentException unknown
                        && !unknown.getUnmatched().isEmpty()
                ? Typos.hint(
                        unknown.getUnmatched().get(0),
                        Stream.concat(
                                        e.getCommandLine().getCommandSpec().optionsMap().keySet().stream(),
                                        e.getCommandLine().getSubcommands().keySet().stream())
                                .toList())
                : "";
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "multisplit "
                        + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }
}
