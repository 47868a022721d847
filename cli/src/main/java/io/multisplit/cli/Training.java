package io.multisplit.cli;

import io.multisplit.Internals;
import io.multisplit.MultiSplit;
import io.multisplit.data.Fraction;
import io.multisplit.internal.engine.Plan;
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
        Plan parts = Internals.plan(builder.build());
        Table table = columns.read(file, options, parts.features());
        if (parts.strategy().part() instanceof SplitFile listed) {
            builder.splits(listed.without(table.leftOutRows()));
        }
        MultiSplit plan = builder.build();
        if (!method.methods().contains(MethodOptions.FULL)) {
            alphas.forEach(alpha -> plan.guarantee(table.data(), rule, alpha));
        }
        return new Training(table, plan);
    }
}
