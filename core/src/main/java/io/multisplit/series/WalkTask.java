package io.multisplit.series;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Setting;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.track.TrackerKind;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** One series at one horizon, with what an earlier run has done of it. */
record WalkTask(Timeline timeline, int horizon, Optional<SavedWalks.Saved> saved) {
    private static List<WalkTask> all(Series series, Fraction trainSize, List<Integer> horizons, SavedWalks earlier) {
        if (series.hasCutoffs()) {
            return series.rowsOfEach().stream()
                    .flatMap(rows -> Cutoffs.byLead(series, rows, trainSize).entrySet().stream())
                    .map(lead -> new WalkTask(lead.getValue(), lead.getKey(), Optional.empty()))
                    .toList();
        }
        Map<String, List<SavedWalks.Saved>> saved =
                earlier.walks().stream().collect(Collectors.groupingBy(SavedWalks.Saved::group));
        return Timeline.of(series, trainSize, earlier.training()).stream()
                .flatMap(timeline -> horizons.stream()
                        .map(horizon -> new WalkTask(
                                timeline,
                                horizon,
                                saved.getOrDefault(timeline.group(), List.of()).stream()
                                        .filter(walk -> walk.horizon() == horizon)
                                        .findFirst())))
                .toList();
    }

    /** Returns the tasks that have rows after their history, and warns of the others. */
    static List<WalkTask> of(
            Series series, Fraction trainSize, List<Integer> horizons, SavedWalks earlier, List<Diagnostic> warnings) {
        List<WalkTask> all = all(series, trainSize, horizons, earlier);
        // A saved walk is kept even if this run brings it no new row, or its model would be lost.
        Predicate<WalkTask> goesOn = task -> task.timeline.training() < task.timeline.size() || task.saved.isPresent();
        if (all.stream().noneMatch(goesOn)) {
            throw new InputException(
                    "no row comes after the " + trainSize + (series.hasCutoffs() ? " first cutoffs" : " training rows")
                            + (series.rows().hasGroups() ? " of its series" : "") + "; lower " + Setting.TRAIN_SIZE
                            + (series.hasCutoffs()
                                    ? ", which counts cutoffs here"
                                    : ", or for the steps after the last row, use " + Setting.AHEAD));
        }
        all.stream()
                .filter(goesOn.negate())
                .forEach(task -> warnings.add(task.timeline.about(Diagnostic.warning(
                        "nothing-to-forecast", "it has no row after the training rows, and so no set", ""))));
        return all.stream().filter(goesOn).toList();
    }

    /**
     * Does some work for each item. A series that is too short or too constant to track is left out with a warning. If
     * all are, it throws.
     */
    static <T, R> List<R> forEachSeries(
            List<T> items,
            Function<T, Timeline> timeline,
            int threads,
            List<Diagnostic> warnings,
            Function<T, R> work) {
        Map<Integer, Diagnostic> faults = new ConcurrentSkipListMap<>();
        List<Optional<R>> results = Parallel.map(items.size(), threads, index -> {
            try {
                return Optional.of(work.apply(items.get(index)));
            } catch (InputException e) {
                Diagnostic.Case fault = e.diagnostic()
                        .filter(found -> found.code().equals(TrackerKind.CANNOT_START))
                        .orElseThrow(() -> e)
                        .cases()
                        .get(0);
                faults.put(
                        index,
                        timeline.apply(items.get(index))
                                .about(Diagnostic.warning(
                                        TrackerKind.CANNOT_START,
                                        "it gets no sets, since " + fault.finding(),
                                        fault.remedy())));
                return Optional.empty();
            }
        });
        if (faults.size() == items.size()) {
            throw InputException.of(faults.values().iterator().next());
        }
        warnings.addAll(faults.values());
        return results.stream().flatMap(Optional::stream).toList();
    }
}
