package io.multisplit.cli;

import io.multisplit.series.OnlinePredictor;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.LearnerProvider;
import io.multisplit.spi.Provider;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Describes the providers of a catalog, for people to read. */
final class CatalogListing {
    /** A longer name gets a line of its own. */
    private static final int LONGEST_NAME = 20;

    private CatalogListing() {}

    /** Lists all providers if there is no name, those of one kind such as "learners", or the parameters of one. */
    static String of(Catalog catalog, @Nullable String name) {
        Map<String, List<? extends Provider<?>>> kinds = new LinkedHashMap<>();
        kinds.put("learner", catalog.learners());
        kinds.put("score", catalog.scores());
        kinds.put("split", catalog.splits());
        kinds.put("rule", catalog.rules());
        kinds.put("tracker", OnlinePredictor.trackers());
        List<String> blocks = new ArrayList<>();
        kinds.forEach((kind, providers) -> {
            if (name == null || name.equals(kind + "s")) {
                blocks.add(kind + "s (--" + kind + ")\n"
                        + columns(providers.stream()
                                .map(provider -> Map.entry(provider.name(), summary(provider)))
                                .toList()));
            }
            providers.stream()
                    .filter(provider -> provider.name().equals(name))
                    .forEach(provider -> blocks.add(details(kind, provider)));
        });
        if (name == null) {
            blocks.add("Write NAME or NAME:key=value,key=value.\nmultisplit list NAME shows the parameters.\n");
        } else if (blocks.isEmpty()) {
            throw Typos.unknown(
                    "name",
                    name,
                    kinds.values().stream()
                            .flatMap(List::stream)
                            .map(Provider::name)
                            .toList());
        }
        return Wrapping.lines(String.join("\n", blocks), 2);
    }

    private static String summary(Provider<?> provider) {
        return provider.description()
                + (provider instanceof LearnerProvider learner && learner.hasQuantiles() ? " [quantiles]" : "")
                + (provider instanceof LearnerProvider learner && learner.hasProbabilities() ? " [labels]" : "");
    }

    private static String details(String kind, Provider<?> provider) {
        return "--" + kind + " " + provider.name() + ": " + summary(provider) + "\n"
                + (provider.parameters().isEmpty()
                        ? "  It takes no parameters.\n"
                        : columns(provider.parameters().stream()
                                .map(parameter -> Map.entry(
                                        parameter.name()
                                                + parameter
                                                        .defaultText()
                                                        .map(text -> "=" + text)
                                                        .orElse(""),
                                        parameter.description() + " (" + parameter.range() + ")"))
                                .toList()));
    }

    private static String columns(List<Map.Entry<String, String>> lines) {
        int width = lines.stream()
                .mapToInt(line -> line.getKey().length())
                .filter(length -> length <= LONGEST_NAME)
                .max()
                .orElse(0);
        String margin = " ".repeat(width + 4);
        return lines.stream()
                .map(line -> "  " + line.getKey()
                        + (line.getKey().length() > width
                                ? "\n" + margin
                                : " ".repeat(width + 2 - line.getKey().length()))
                        + line.getValue() + "\n")
                .map(line -> Wrapping.lines(line, margin.length()))
                .collect(Collectors.joining());
    }
}
