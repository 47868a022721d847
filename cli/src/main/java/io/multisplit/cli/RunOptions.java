package io.multisplit.cli;

import io.multisplit.io.plan.Plugins;
import io.multisplit.spi.Catalog;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options of every command that fits or predicts. */
final class RunOptions {
    static final String PLUGINS = "A plug-in jar, or a folder of jars. Repeatable.";

    @Option(names = "--plugins", paramLabel = "JAR|DIR", description = PLUGINS)
    private List<Path> plugins = new ArrayList<>();

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads to use; results do not depend on it. Default: all cores.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--quiet", description = "Print no progress, notes or summary. Warnings remain.")
    private boolean quiet;

    @SuppressWarnings("NullAway.Init") // picocli sets it.
    @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
    private CommandLine.Model.CommandSpec command;

    Catalog catalog() {
        return Plugins.load(plugins);
    }

    int threads() {
        return threads;
    }

    Narrator narrator(Terminal terminal) {
        return new Narrator(terminal, quiet);
    }

    /** Says which files were read, and by which command, seed and version. */
    List<String> origin() {
        CommandLine.ParseResult given = command.commandLine().getParseResult();
        return List.of(
                "Files: "
                        + Stream.of("--train", "--data", "--model", "--test", "--plan")
                                .filter(given::hasMatchedOption)
                                .map(flag -> given.matchedOption(flag).getValue() + " (" + flag.substring(2) + ")")
                                .collect(Collectors.joining(", ")),
                "Command: multisplit "
                        + command.root().commandLine().getParseResult().originalArgs().stream()
                                .map(Flags::shellWord)
                                .collect(Collectors.joining(" ")),
                "Seed: "
                        + (given.hasMatchedOption("--model")
                                ? "the model's"
                                : command.findOption("--seed").getValue()),
                "Version: " + command.root().version()[0]);
    }
}
