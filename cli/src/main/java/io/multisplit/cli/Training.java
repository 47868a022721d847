package io.multisplit.cli;

import io.multisplit.Auto;
import io.multisplit.DrawnSplits;
import io.multisplit.MultiSplit;
import io.multisplit.data.Fraction;
import io.multisplit.io.internal.file.DistinctFiles;
import io.multisplit.io.plan.SplitFile;
import io.multisplit.io.table.Table;
import io.multisplit.io.table.TableOptions;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Rule;
import java.nio.file.Path;
import java.util.List;

/** A training file with the plan for it, and the rule and levels that the fit is to serve. */
record Training(Table table, MultiSplit plan, Rule rule, List<Fraction> alphas) {
    static final String FILE = "The rows to fit on: CSV or other text, ARFF, xlsx, Parquet, or - for standard input.";

    static Training of(
            Path file,
            ColumnOptions columns,
            MethodOptions method,
            TableOptions options,
            Catalog catalog,
            int threads,
            Narrator narrator) {
        List<Fraction> alphas = method.alphas();
        MultiSplit.Builder builder = method.builder(catalog, threads);
        // Mistakes in the flags are named before a large file is read.
        catalog.rule(MethodOptions.only("--rule", method.rules()));
        Table table = narrator.reading(() ->
                columns.read(file, method.reading(options), builder.build().features(), method.target()));
        narrator.data(table);
        method.choose(() -> Auto.of(table.data()), builder, narrator);
        String rule = method.rules().get(0);
        MultiSplit plan = method.build(builder.splits(method.splitFor(rule, catalog)));
        narrator.advice(plan, table.data().size(), table.data().rows().featureCount());
        return new Training(table, SplitFile.aligned(plan, table), catalog.rule(rule), alphas);
    }

    static void warnIfSame(Path train, Path test, Narrator narrator) {
        if (DistinctFiles.isSame(train, test)) {
            narrator.warn(
                    List.of(
                            "the test file is the training file, and the guarantee is for new rows; to measure coverage, use evaluate --data"));
        }
    }

    /** Draws the splits, and refuses a rule that has no proof for them before anything is fitted. */
    DrawnSplits draw() {
        DrawnSplits splits = plan.draw(table.data());
        alphas.forEach(alpha -> splits.guarantee(rule, alpha));
        return splits;
    }
}
