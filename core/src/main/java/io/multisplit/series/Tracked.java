package io.multisplit.series;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.Rows;
import io.multisplit.data.Setting;
import io.multisplit.internal.track.TrackerKind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The tracks of one walk, one for each level, with the warnings about them. */
record Tracked(List<Track> tracks, List<Diagnostic> warnings) {
    static Tracked of(Walk walk, WalkModels models, TrackerKind tracker, List<Fraction> alphas, boolean hasCutoffs) {
        Timeline timeline = walk.timeline();
        List<Track> tracks = new ArrayList<>(alphas.stream()
                .map(alpha -> walk.track(tracker, alpha, models.plan().target()))
                .toList());
        List<Diagnostic> warnings = new ArrayList<>();
        walk.beyondHorizon().filter(warning -> !hasCutoffs).ifPresent(warnings::add);
        walk.shortWarmUp(Collections.min(alphas)).ifPresent(warnings::add);
        walk.flatWarmUp()
                .or(() -> walk.longRun(tracks.get(alphas.indexOf(Collections.min(alphas)))))
                .ifPresent(warnings::add);
        // A future row may leave a column blank. Its set then comes from a second walk, whose models use only past
        // values of that column.
        blankFutures(walk, models).forEach((blank, rows) -> {
            Walk without = models.ofLearner(timeline, walk.horizon(), blank, Optional.empty());
            tracks.replaceAll(track -> replaced(
                    track,
                    without.track(
                            tracker, track.promise().alpha(), models.plan().target()),
                    rows));
            List<String> names = KnownColumns.names(timeline.features(), blank.stream());
            warnings.add(timeline.about(Diagnostic.warning(
                    "unknown-in-advance",
                    timeline.place(timeline.training() + rows.get(0)) + " has no target and no value for "
                            + String.join(", ", names)
                            + ", so the sets of such rows use only past values of that. The other rows use its value, and their coverage and width say little about these",
                    "if it is never known in advance, leave it out with " + Setting.EXCLUDE)));
        });
        return new Tracked(List.copyOf(tracks), warnings);
    }

    /** Returns the steps without an outcome, by the features that they lack. */
    private static Map<BitSet, List<Integer>> blankFutures(Walk walk, WalkModels models) {
        Timeline timeline = walk.timeline();
        Rows rows = timeline.features();
        Map<BitSet, List<Integer>> steps = new LinkedHashMap<>();
        for (int row = timeline.training(); walk.fit().isPresent() && row < timeline.size(); row++) {
            if (Double.isNaN(timeline.outcome(row))) {
                BitSet blank = KnownColumns.blank(rows, row);
                blank.and(models.inHistory());
                steps.computeIfAbsent(blank, unused -> new ArrayList<>()).add(row - timeline.training());
            }
        }
        steps.remove(new BitSet());
        return steps;
    }

    private static Track replaced(Track track, Track other, List<Integer> which) {
        List<Track.Step> steps = new ArrayList<>(track.steps());
        which.forEach(step -> steps.set(step, other.steps().get(step)));
        return new Track(track.group(), track.horizon(), Collections.unmodifiableList(steps), track.promise());
    }
}
