package io.multisplit.cli;

import io.multisplit.Auto;
import io.multisplit.JointFit;
import io.multisplit.JointPredictor;
import io.multisplit.JointSplit;
import io.multisplit.MultiSplit;
import io.multisplit.data.Dataset;
import io.multisplit.data.JointData;
import io.multisplit.data.TargetDomain;
import io.multisplit.io.plan.SplitFile;
import io.multisplit.io.table.Table;
import io.multisplit.spi.Catalog;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Does for several targets what {@link Training} does for one. */
final class JointTraining {
    final Table table;
    final JointData data;
    final int trainSize;

    private final MethodOptions method;
    private final Narrator narrator;
    private final Catalog catalog;
    private final int threads;

    /** The targets as the flags spell them, which may differ from the file in letter case. */
    private final List<String> named;

    /** Reads the table. Without a size, all of it is to be fitted on. */
    JointTraining(Path file, Optional<TrainSize> size, FittingCommand flags, Narrator narrator) {
        method = flags.method;
        this.narrator = narrator;
        catalog = flags.run.catalog();
        threads = flags.run.threads();
        named = flags.columns.targets();
        // Mistakes in the flags are named before a large file is read.
        method.alphas();
        method.rules().forEach(catalog::rule);
        List<List<String>> read =
                named.stream().map(target -> builder(target).build().features()).toList();
        List<String> needed = read.contains(List.of())
                ? List.of()
                : read.stream().flatMap(List::stream).distinct().toList();
        table = narrator.reading(
                () -> flags.columns.read(file, method.reading(flags.reading()), needed, TargetDomain.ANY));
        data = table.jointData();
        narrator.tell(table.diagnostics());
        narrator.describe("Data: " + data.rows().size() + " rows and "
                + Narrator.count(data.rows().featureCount(), "feature") + ", to predict "
                + String.join(" and ", data.names()));
        trainSize = size.map(given -> given.of(data.rows())).orElse(data.rows().size());
        Dataset complete = data.dataset(0, data.completeRows());
        int completeSize =
                (int) ((long) trainSize * complete.size() / data.rows().size());
        method.choose(
                () -> size.isPresent() ? Auto.of(complete, completeSize) : Auto.of(complete),
                builder(named.get(0)),
                narrator);
    }

    private MultiSplit.Builder builder(String target) {
        return method.builder(catalog, threads, named, target);
    }

    /** Returns the plan with the splits that a rule needs. */
    JointSplit plan(String rule) {
        List<MultiSplit> plans = named.stream()
                .map(target -> method.build(builder(target).splits(method.splitFor(rule, catalog))))
                .toList();
        JointSplit joint = JointSplit.of(SplitFile.aligned(plans.get(0), table));
        for (int j = 1; j < plans.size(); j++) {
            joint = joint.with(data.names().get(j), plans.get(j));
        }
        return joint;
    }

    /**
     * Fits on the whole table, once for rules that need the same splits. A rule that has no proof for its splits is
     * refused before any fit.
     */
    List<JointPredictor> fit() {
        Map<String, JointSplit> plans = new HashMap<>();
        for (String rule : method.rules()) {
            JointSplit plan = plans.computeIfAbsent(method.splitFor(rule, catalog), splits -> plan(rule));
            method.alphas().forEach(alpha -> plan.guarantee(data, catalog.rule(rule), alpha));
        }
        Map<String, JointFit> fits = new HashMap<>();
        plans.forEach((splits, plan) -> fits.put(splits, narrator.during("Fitting", true, bar -> plan.fit(data, bar))));
        return method.rules().stream()
                .flatMap(rule -> method.alphas().stream()
                        .map(alpha -> Objects.requireNonNull(fits.get(method.splitFor(rule, catalog)))
                                .predictorNamed(rule, alpha)))
                .toList();
    }
}
