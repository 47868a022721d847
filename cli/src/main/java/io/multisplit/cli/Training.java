package io.multisplit.cli;

import io.multisplit.Auto;
import io.multisplit.DrawnSplits;
import io.multisplit.FittedSplits;
import io.multisplit.FullConformal;
import io.multisplit.MultiSplit;
import io.multisplit.Predictor;
import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.evaluation.Method;
import io.multisplit.io.plan.SplitFile;
import io.multisplit.io.results.DistributionColumns;
import io.multisplit.io.table.Table;
import io.multisplit.spi.Catalog;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A training file with the methods that are to be fitted on it. Rules with the same splits get one plan, and so share
 * its fits.
 */
final class Training {
    static final String FILE = "The rows to fit on: CSV or other text, ARFF, xlsx, Parquet, or - for standard input.";

    final Table table;
    final int trainSize;

    private final MethodOptions method;
    private final Narrator narrator;
    private final Catalog catalog;
    private final MultiSplit.Builder builder;
    private final MultiSplit parts;
    private final Map<String, MultiSplit> plans = new HashMap<>();
    private final Map<MultiSplit, DrawnSplits> drawn = new HashMap<>();

    /** Reads the table. Without a size, all of it is to be fitted on. */
    Training(Path file, Optional<TrainSize> size, FittingCommand flags, Narrator narrator) {
        method = flags.method;
        this.narrator = narrator;
        catalog = flags.run.catalog();
        builder = method.builder(catalog, flags.run.threads());
        // Mistakes in the flags are named before a large file is read.
        method.alphas();
        method.methods();
        method.rules().forEach(catalog::rule);
        List<String> needed = builder.build().features();
        table = narrator.reading(
                () -> flags.columns.read(file, method.reading(flags.reading()), needed, method.target()));
        Dataset data = table.data();
        narrator.tell(table.diagnostics());
        narrator.describe("Data: " + data.describe(table.schema().target()));
        trainSize = size.map(given -> given.of(data.rows())).orElse(data.size());
        method.choose(() -> size.isPresent() ? Auto.of(data, trainSize) : Auto.of(data), builder, narrator);
        parts = method.build(builder);
        parts.advice(trainSize, data.rows().featureCount()).forEach(line -> narrator.say("note: " + line));
        if (method.methods().get(0).equals(MethodOptions.FULL)) {
            narrator.describe("Fits: " + parts);
        }
    }

    static void warnIfSame(Path train, Path test, Narrator narrator) {
        if (DistinctFiles.isSame(train, test)) {
            narrator.tell(List.of(Diagnostic.warning(
                    "test-is-training",
                    "the test file is the training file, and the guarantee is for new rows",
                    "to measure coverage, use evaluate --data")));
        }
    }

    /** Returns the methods for repeated draws. */
    List<Method> methods() {
        return each(Method::of, (rule, alpha) -> Method.of(planFor(rule), catalog.rule(rule), alpha)
                .withName(rule));
    }

    /** Draws a rule's splits, and refuses it if it has no proof for them. */
    DrawnSplits draw(String rule) {
        DrawnSplits splits = drawn.computeIfAbsent(
                planFor(rule), plan -> SplitFile.aligned(plan, table).draw(table.data()));
        method.alphas().forEach(alpha -> splits.guarantee(catalog.rule(rule), alpha));
        return splits;
    }

    /**
     * Fits on the whole table. A rule that has no proof, or cannot give the columns in {@code asked}, is refused before
     * anything is fitted.
     */
    List<Predictor> fit(DistributionColumns asked) {
        Map<DrawnSplits, FittedSplits> fitted = new HashMap<>();
        List<Function<Bar, Predictor>> checked =
                each((full, alpha) -> bar -> full.predictor(table.data(), alpha), (rule, alpha) -> {
                    DrawnSplits splits = draw(rule);
                    asked.require(splits, catalog.rule(rule));
                    return bar -> fitted.computeIfAbsent(splits, unfitted -> unfitted.fit(bar.watchingHeap()))
                            .predictorNamed(rule, alpha);
                });
        return narrator.during("Fitting", true, bar -> checked.stream()
                .map(fit -> fit.apply(bar))
                .toList());
    }

    private <T> List<T> each(BiFunction<FullConformal, Fraction, T> ofFull, BiFunction<String, Fraction, T> ofRule) {
        return method.methods().stream()
                .flatMap(kind -> kind.equals(MethodOptions.FULL)
                        ? method.alphas().stream().map(alpha -> ofFull.apply(method.full(parts), alpha))
                        : method.rules().stream()
                                .flatMap(rule -> method.alphas().stream().map(alpha -> ofRule.apply(rule, alpha))))
                .toList();
    }

    private MultiSplit planFor(String rule) {
        return plans.computeIfAbsent(method.splitFor(rule, catalog), splits -> method.build(builder.splits(splits)));
    }
}
