package io.multisplit.spark;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.util.AccumulatorV2;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Carries distinct warnings from the tasks to the driver, which logs each once. Thread-safe. */
final class WarningAccumulator extends AccumulatorV2<String, List<String>> {
    private static final long serialVersionUID = 1;

    /** The most warnings to keep: each unseen group has its own, and a table may have a million. */
    private static final int MAX = 50;

    private final LinkedHashSet<String> lines = new LinkedHashSet<>();

    /** The model's list of warnings, which gathers those of all its transforms. It is null in a task. */
    private final transient @Nullable WarningAccumulator collector;

    WarningAccumulator(@Nullable WarningAccumulator collector) {
        this.collector = collector;
    }

    static void log(String warning) {
        LoggerFactory.getLogger("io.multisplit.spark").warn(warning);
    }

    /** Returns some warnings, followed by those collected here. */
    List<String> after(List<String> first) {
        Set<String> all = new LinkedHashSet<>(first);
        all.addAll(value());
        return List.copyOf(all);
    }

    @Override
    public void add(String warning) {
        keep(warning);
    }

    private synchronized @Nullable String keep(String warning) {
        String line = lines.size() < MAX || lines.contains(warning) ? warning : "further warnings are not shown";
        return lines.add(line) ? line : null;
    }

    /** Spark calls this on the driver, as each task ends. */
    @Override
    public void merge(AccumulatorV2<String, List<String>> task) {
        task.value().forEach(this::report);
    }

    /** Logs a warning and hands it to the model, unless that was done before. */
    void report(String warning) {
        String line = keep(warning);
        if (line != null && collector != null) {
            log(line);
            collector.add(line);
        }
    }

    @Override
    public synchronized List<String> value() {
        return List.copyOf(lines);
    }

    @Override
    public synchronized boolean isZero() {
        return lines.isEmpty();
    }

    @Override
    public synchronized void reset() {
        lines.clear();
    }

    @Override
    public WarningAccumulator copy() {
        WarningAccumulator copy = new WarningAccumulator(null);
        value().forEach(copy::add);
        return copy;
    }
}
