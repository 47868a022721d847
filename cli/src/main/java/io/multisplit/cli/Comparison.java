package io.multisplit.cli;

import io.multisplit.Auto;
import io.multisplit.DrawnSplits;
import io.multisplit.FittedSplits;
import io.multisplit.FullConformal;
import io.multisplit.MultiSplit;
import io.multisplit.Progress;
import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.evaluation.Method;
import io.multisplit.io.plan.SplitFile;
import io.multisplit.io.table.Table;
import io.multisplit.io.table.TableOptions;
import io.multisplit.spi.Catalog;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** A labelled table with the methods that evaluate compares on it. Rules with the same splits get one plan, and so share its fits. */
final class Comparison {
    private final MethodOptions method;
    private final Catalog catalog;
    private final MultiSplit.Builder builder;
    private final Table table;
    private final MultiSplit parts;
    private final int trainSize;
    private final Map<String, MultiSplit> plans = new HashMap<>();

    /** Reads the table. Without a size, all of it is to be fitted on. */
    Comparison(
            Path file,
            Optional<TrainSize> size,
            ColumnOptions columns,
            MethodOptions method,
            TableOptions options,
            RunOptions run,
            Narrator narrator) {
        this.method = method;
        catalog = run.catalog();
        builder = method.builder(catalog, run.threads());
        // Mistakes in the flags are named before a large file is read.
        method.methods();
        method.rules().forEach(catalog::rule);
        List<String> needed = builder.build().features();
        table = narrator.reading(() -> columns.read(file, method.reading(options), needed, method.target()));
        narrator.data(table);
        Dataset data = table.data();
        trainSize = size.map(given -> given.of(data.rows())).orElse(data.size());
        method.choose(() -> size.isPresent() ? Auto.of(data, trainSize) : Auto.of(data), builder, narrator);
        parts = method.build(builder);
        narrator.advice(parts, trainSize, data.rows().featureCount());
        if (method.methods().get(0).equals(MethodOptions.FULL)) {
            narrator.describe("Fits: " + parts);
        }
    }

    Table table() {
        return table;
    }

    int trainSize() {
        return trainSize;
    }

    /** Returns the methods for repeated draws. */
    List<Method> methods() {
        return each(Method::of, (rule, alpha) -> Method.of(planFor(rule), catalog.rule(rule), alpha)
                .withName(rule));
    }

    /** Fits on the whole table. A rule without a proof is refused before anything is fitted. */
    List<NamedPredictor> fit(Progress progress) {
        Map<MultiSplit, DrawnSplits> drawn = new HashMap<>();
        Map<DrawnSplits, FittedSplits> fitted = new HashMap<>();
        List<Supplier<NamedPredictor>> checked = each(
                (full, alpha) -> () -> new NamedPredictor(MethodOptions.FULL, full.predictor(table.data(), alpha)),
                (rule, alpha) -> {
                    DrawnSplits splits = drawn.computeIfAbsent(planFor(rule), plan -> SplitFile.aligned(plan, table)
                            .draw(table.data()));
                    splits.guarantee(catalog.rule(rule), alpha);
                    return () -> new NamedPredictor(
                            rule,
                            fitted.computeIfAbsent(splits, unfitted -> unfitted.fit(progress))
                                    .predictor(catalog.rule(rule), alpha));
                });
        return checked.stream().map(Supplier::get).toList();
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
