package io.multisplit.evaluation;

import io.multisplit.Internals;
import io.multisplit.JointPredictor;
import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.JointData;
import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.internal.message.ByTarget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Counts one joint predictor's boxes, with a {@link Tally} for each target and one for the box. The box's tally sees
 * each box as the interval from 0 to its volume, with a made-up target that is inside if all targets are covered, and
 * outside otherwise. So weights, clusters, groups and standard errors work as they do for one target. Not thread-safe.
 */
final class JointTally {
    private final String method;
    private final List<String> targets;
    private final List<Tally> sides;
    private final Tally box;

    JointTally(JointPredictor predictor, int repeats, long units) {
        method = predictor.name();
        targets = predictor.targets();
        sides = predictor.sides().stream()
                .map(side -> new Tally(side, repeats, units))
                .toList();
        box = Tally.ofPlainNumbers(predictor.sides().get(0), repeats, units);
    }

    /**
     * Keeps the warnings about particular rows. All targets share their radii, so the first target's warnings suffice.
     */
    void observe(JointPredictor predictor, Rows rows) {
        box.warn(Internals.remarks(predictor.sides().get(0)).ofRuleFor().apply(rows));
    }

    /** Counts the rows that have all targets. {@code test} describes just those, in order. */
    void count(TestRows test, JointData data, List<List<Prediction>> predictions) {
        int[] complete = data.completeRows();
        double[] volumes = new double[complete.length];
        Arrays.fill(volumes, 1);
        double[] marks = new double[complete.length];
        for (int j = 0; j < sides.size(); j++) {
            Dataset labelled = data.dataset(j, complete);
            List<Prediction> made =
                    Arrays.stream(complete).mapToObj(predictions.get(j)::get).toList();
            sides.get(j).add(test.with(labelled), made, Optional.empty());
            for (int row = 0; row < complete.length; row++) {
                PredictionSet set = made.get(row).set();
                // A box with a side of width 0 has volume 0, even if another side is infinite.
                volumes[row] = set.width() == 0 || volumes[row] == 0 ? 0 : volumes[row] * set.width();
                marks[row] = set.contains(labelled.target(row)) ? marks[row] : -1;
            }
        }
        box.add(
                test.with(Dataset.of(test.labelled().rows(), marks)),
                Arrays.stream(volumes)
                        .mapToObj(volume -> new Prediction(0, PredictionSet.of(0, volume)))
                        .toList(),
                Optional.empty());
    }

    boolean isEmpty() {
        return box.isEmpty();
    }

    List<Diagnostic> diagnostics() {
        return List.copyOf(box.diagnostics());
    }

    /** Sums up tallies as {@link MeasuredResult#of} does. */
    static JointResult result(List<JointTally> tallies, double distinctUnits, List<Diagnostic> more) {
        JointTally first = tallies.get(0);
        List<JointResult.Side> sides = new ArrayList<>();
        List<List<Diagnostic>> found = new ArrayList<>();
        IntStream.range(0, first.targets.size()).forEach(j -> {
            List<Tally> own = tallies.stream().map(tally -> tally.sides.get(j)).toList();
            Result side = MeasuredResult.of(first.method, own, distinctUnits, List.of());
            sides.add(new JointResult.Side(first.targets.get(j), side.coverage(), side.width()));
            found.add(side.diagnostics().stream()
                    .filter(one -> one.code().equals("impossible-target"))
                    .toList());
        });
        Result boxes = MeasuredResult.of(
                first.method,
                tallies.stream().map(tally -> tally.box).toList(),
                distinctUnits,
                Stream.concat(more.stream(), ByTarget.merged(first.targets, found).stream())
                        .toList());
        return new JointResult(
                first.method,
                boxes.alpha(),
                boxes.guarantee(),
                boxes.coverage(),
                boxes.width(),
                boxes.byGroup(),
                List.copyOf(sides),
                boxes.diagnostics());
    }
}
