package io.multisplit.cli;

import io.multisplit.DrawnSplits;
import io.multisplit.MultiSplit;
import io.multisplit.data.Fraction;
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
            int threads) {
        List<Fraction> alphas = method.alphas();
        Rule rule = catalog.rule(MethodOptions.only("--rule", method.rules()));
        MultiSplit plan =
                method.builder(catalog, threads).splits(method.splitFor(rule)).build();
        Table table = columns.read(file, options, plan.features());
        return new Training(table, SplitFile.aligned(plan, table), rule, alphas);
    }

    /** Draws the splits, and refuses a rule that has no proof for them before anything is fitted. */
    DrawnSplits draw() {
        DrawnSplits splits = plan.draw(table.data());
        alphas.forEach(alpha -> splits.guarantee(rule, alpha));
        return splits;
    }
}
