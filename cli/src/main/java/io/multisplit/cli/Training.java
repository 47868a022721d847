package io.multisplit.cli;

import io.multisplit.Internals;
import io.multisplit.MultiSplit;
import io.multisplit.data.Fraction;
import io.multisplit.internal.engine.Facts;
import io.multisplit.internal.engine.Layout;
import io.multisplit.internal.engine.Proofs;
import io.multisplit.io.plan.SplitFile;
import io.multisplit.io.table.Table;
import io.multisplit.io.table.TableOptions;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Rule;
import java.nio.file.Path;
import java.util.List;

/** A training file with the plan for it, checked against one rule and its levels before anything is fitted. */
record Training(Table table, MultiSplit plan) {
    static final String FILE = "The rows to fit on: CSV, TSV, gzip of either, xlsx, or - for standard input.";

    static Training of(
            Path file,
            ColumnOptions columns,
            MethodOptions method,
            TableOptions options,
            Catalog catalog,
            int threads) {
        List<Fraction> alphas = method.alphas();
        Rule rule = catalog.rule(MethodOptions.only("--rule", method.rules()));
        MultiSplit.Builder builder = method.builder(catalog, threads).splits(method.splitFor(rule));
        MultiSplit plan = builder.build();
        Table table = columns.read(file, options, Internals.plan(plan).features());
        if (Internals.plan(plan).strategy().part() instanceof SplitFile listed) {
            plan = builder.splits(listed.without(table.leftOutRows())).build();
        }
        if (!method.methods().contains(MethodOptions.FULL)) {
            Facts design = new Layout(Internals.plan(plan), table.data(), threads).facts();
            alphas.forEach(alpha -> Proofs.of(rule, design, alpha));
        }
        return new Training(table, plan);
    }
}
