package io.multisplit.io.monitor;

import io.multisplit.Predictor;
import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.data.Prediction;
import io.multisplit.internal.message.Figures;
import io.multisplit.io.table.TableReader;
import io.multisplit.monitor.Monitor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One run of a scheduled job, which has counted a table of rows with their outcomes. A table of any length is streamed
 * in bounded memory.
 *
 * @param monitor the monitor after this run
 * @param counted the number of outcomes that this run has added
 * @param diagnostics what was found in the table, with the warnings of the monitor's status
 */
public record MonitorJob(Monitor monitor, long counted, List<Diagnostic> diagnostics) {
    /** Copies the diagnostics. */
    public MonitorJob {
        diagnostics = List.copyOf(diagnostics);
    }

    /**
     * Counts a table with a new monitor, and saves nothing.
     *
     * @throws InputException if the table has a bad row, or no column of outcomes
     */
    public static MonitorJob run(TableReader table, Monitor.Builder settings) {
        return of(table, count(table, new MonitorFile.Contents(settings.start(), CountedTables.NONE), settings));
    }

    /**
     * Counts a table with the monitor in a file, which a first run creates, and saves it. If the table starts with all
     * rows of one that was counted before, those are skipped. So a job may run twice, and a log may grow. A run that
     * fails leaves the file as it was.
     *
     * @param resetsAlarm whether to silence the alarm before counting
     * @throws InputException if the table has a bad row or no column of outcomes, or as {@link MonitorFile#open} does
     */
    public static MonitorJob run(TableReader table, Monitor.Builder settings, Path state, boolean resetsAlarm) {
        try (MonitorFile file = MonitorFile.open(state, settings)) {
            if (resetsAlarm) {
                file.monitor().resetAlarm();
            }
            CountedTables earlier = file.contents().counted();
            TableCount count = count(table, file.contents(), settings);
            file.save(new MonitorFile.Contents(
                    count.monitor, count.outcomes > count.skipped ? earlier.with(count.mark()) : earlier));
            return of(table, count);
        }
    }

    private static TableCount count(TableReader table, MonitorFile.Contents start, Monitor.Builder settings) {
        if (!table.hasTarget()) {
            throw new InputException(
                    table + " has no column '" + table.schema().target() + "'; a monitor needs the true outcomes");
        }
        TableCount count = new TableCount(start, settings);
        Predictor predictor = start.monitor().predictor();
        table.process(
                block -> {
                    Dataset known = block.labelled();
                    List<Prediction> predictions = predictor.predictWithPoints(known.rows());
                    return () -> count.add(block, known, predictions);
                },
                Runnable::run);
        return count;
    }

    private static MonitorJob of(TableReader table, TableCount count) {
        List<Diagnostic> found = new ArrayList<>(table.diagnostics());
        if (count.rows == 0) {
            found.add(Diagnostic.warning("no-rows", table + " has no rows", ""));
        }
        if (count.rows > count.outcomes) {
            found.add(Diagnostic.warning(
                    "no-outcome",
                    (count.rows - count.outcomes) + " of the " + Figures.count(count.rows, "row") + " of " + table
                            + " have no outcome, and were not counted",
                    "give them in a later file, once their outcomes are known"));
        }
        if (count.skipped > 0) {
            found.add(Diagnostic.warning(
                    "already-counted",
                    (count.skipped == count.outcomes ? "all " : "the first ") + Figures.count(count.skipped, "outcome")
                            + " of " + table + " have been counted before, and were skipped",
                    ""));
        }
        // Where the reader and the monitor give the same warning, keep the reader's. It names the new categories
        // themselves, where the monitor knows only their columns.
        Set<String> ofReader = found.stream().map(Diagnostic::code).collect(Collectors.toSet());
        Stream<Diagnostic> ofMonitor = Stream.concat(
                        count.monitor.status().diagnostics().stream(), count.warnings.stream())
                .filter(one -> !ofReader.contains(one.code()));
        return new MonitorJob(
                count.monitor,
                count.outcomes - count.skipped,
                Diagnostic.merged(Stream.concat(found.stream(), ofMonitor)));
    }
}
