package io.multisplit.cli;

import io.multisplit.io.plan.Plugins;
import io.multisplit.spi.Catalog;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "list",
        description = "List the learners and other parts, or the parameters of one.",
        customSynopsis = "multisplit list [NAME] [--plugins JAR|DIR]",
        footer = {"  multisplit list learners", "  multisplit list ridge"})
final class ListCommand implements Action {
    @Parameters(arity = "0..1", paramLabel = "NAME", description = "One of them, or a kind such as learners.")
    private @Nullable String name;

    @Option(names = "--plugins", paramLabel = "JAR|DIR", description = RunOptions.PLUGINS)
    private List<Path> plugins = new ArrayList<>();

    @Override
    public void run(Terminal terminal) {
        Catalog catalog = Plugins.load(plugins);
        terminal.print(CatalogListing.of(catalog, name));
    }
}
