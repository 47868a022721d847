package io.multisplit.spark;

import io.multisplit.data.Diagnostic;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.util.AccumulatorV2;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Carries warnings from the tasks to the driver, which merges those of one kind and logs each kind once. Thread-safe. */
final class WarningAccumulator extends AccumulatorV2<Diagnostic, List<Diagnostic>> {
    private static final long serialVersionUID = 1;

    /** The most warnings of one kind to keep: each unseen group has its own, and a table may have a million. */
    private static final int MAX = 1000;

    private final LinkedHashMap<String, Set<Diagnostic>> byCode = new LinkedHashMap<>();

    /** The model's list of warnings, which gathers those of all its transforms. It is null in a task. */
    private final transient @Nullable WarningAccumulator collector;

    WarningAccumulator(@Nullable WarningAccumulator collector) {
        this.collector = collector;
    }

    static void log(String warning) {
        LoggerFactory.getLogger("io.multisplit.spark").warn(warning);
    }

    @Override
    public synchronized void add(Diagnostic warning) {
        Set<Diagnostic> kept = byCode.computeIfAbsent(warning.code(), code -> new LinkedHashSet<>());
        if (kept.size() < MAX) {
            kept.add(warning);
        }
    }

    /** Spark calls this on the driver, as each task ends. */
    @Override
    public void merge(AccumulatorV2<Diagnostic, List<Diagnostic>> task) {
        task.value().forEach(this::report);
    }

    /** Hands a warning to the model, and logs it if it is the first of its kind. */
    synchronized void report(Diagnostic warning) {
        if (collector != null) {
            if (!byCode.containsKey(warning.code())) {
                log(warning.toString());
            }
            collector.add(warning);
        }
        add(warning);
    }

    @Override
    public synchronized List<Diagnostic> value() {
        return Diagnostic.merged(byCode.values().stream().flatMap(Set::stream));
    }

    @Override
    public synchronized boolean isZero() {
        return byCode.isEmpty();
    }

    @Override
    public synchronized void reset() {
        byCode.clear();
    }

    @Override
    public WarningAccumulator copy() {
        WarningAccumulator copy = new WarningAccumulator(null);
        value().forEach(copy::add);
        return copy;
    }
}
