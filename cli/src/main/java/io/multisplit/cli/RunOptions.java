package io.multisplit.cli;

import io.multisplit.internal.util.Limits;
import io.multisplit.io.internal.PluginJars;
import io.multisplit.spi.Catalog;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options of every command that fits or predicts. */
final class RunOptions {
    static final String PLUGINS = "A plug-in jar, or a folder of jars. Repeatable.";

    @Option(names = "--plugins", paramLabel = "JAR|DIR", order = 70, description = PLUGINS)
    private List<Path> plugins = new ArrayList<>();

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 71,
            description = "Threads to use; results do not depend on it. Default: all cores.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--quiet", order = 72, description = "Print no progress, notes or summary. Warnings remain.")
    private boolean quiet;

    Catalog catalog() {
        return PluginJars.load(plugins);
    }

    int threads() {
        return Limits.threads(threads);
    }

    Narrator narrator(Terminal terminal) {
        return new Narrator(terminal, quiet);
    }
}
