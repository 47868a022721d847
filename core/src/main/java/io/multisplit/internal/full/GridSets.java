package io.multisplit.internal.full;

import io.multisplit.data.Dataset;
import io.multisplit.data.Interval;
import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.engine.FittedSplit;
import io.multisplit.internal.engine.Preparation;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.plan.Recipe;
import io.multisplit.internal.plan.TargetKind;
import io.multisplit.internal.plan.TargetMap;
import io.multisplit.spi.Bands;
import io.multisplit.spi.FittedScore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Approximate full conformal sets for any learner and score, by refitting on a grid of targets. Thread-safe. */
public final class GridSets implements Function<double[], Prediction> {
    private static final int BISECTIONS = 8;

    private final Recipe recipe;
    private final TargetKind kind = TargetKind.of(List.of(), TargetMap.NONE);
    private final Dataset training;
    private final int needed;
    private final int points;
    private final long seed;
    private final long orderSeed;

    /** Keeps each y for which at least {@code needed} training rows have a score as large as the new row's. */
    public GridSets(Recipe recipe, Dataset training, int needed, int points, long seed) {
        this.recipe = recipe;
        this.training = training;
        this.needed = needed;
        this.points = points;
        this.seed = Seeds.derive(seed, 0);
        orderSeed = Seeds.derive(seed, 1);
    }

    @Override
    public Prediction apply(double[] x) {
        Augmented augmented = new Augmented(training, x);
        double point = bands(augmented.without(), augmented.rows()).centre(training.size());
        if (needed == 0) {
            return new Prediction(point, PredictionSet.wholeLine());
        }
        DoublePredicate kept = y -> isKept(augmented, y);
        double[] grid = grid(point);
        List<Interval> pieces = new ArrayList<>();
        double start = Double.NEGATIVE_INFINITY;
        boolean inside = kept.test(grid[0]);
        for (int i = 1; i < grid.length; i++) {
            if (kept.test(grid[i]) != inside) {
                if (inside) {
                    pieces.add(new Interval(start, edge(kept, grid[i - 1], grid[i])));
                } else {
                    start = edge(kept, grid[i], grid[i - 1]);
                }
                inside = !inside;
            }
        }
        if (inside) {
            pieces.add(new Interval(start, Double.POSITIVE_INFINITY));
        }
        return new Prediction(point, PredictionSet.of(pieces));
    }

    /** Spans twice the range of the targets. It holds the point prediction, so a set finer than a step is not lost. */
    private double[] grid(double point) {
        double least = Math.min(point, Arrays.stream(training.targets()).min().orElseThrow());
        double most = Math.max(point, Arrays.stream(training.targets()).max().orElseThrow());
        double range = most > least ? most - least : Math.max(1, Math.abs(most));
        return DoubleStream.concat(
                        DoubleStream.of(point),
                        IntStream.range(0, points).mapToDouble(i -> least - range / 2 + 2 * range * i / (points - 1)))
                .sorted()
                .toArray();
    }

    /**
     * Narrows down an edge of the set by bisection. It returns the point just outside, so that the set errs on the wide
     * side.
     */
    private static double edge(DoublePredicate kept, double inside, double outside) {
        double in = inside;
        double out = outside;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = in / 2 + out / 2;
            if (kept.test(middle)) {
                in = middle;
            } else {
                out = middle;
            }
        }
        return out;
    }

    private boolean isKept(Augmented augmented, double y) {
        Parallel.checkInterrupt();
        Bands bands = bands(augmented.scrambled(y, orderSeed), augmented.rows());
        double own = bands.score(training.size(), y);
        return IntStream.range(0, training.size())
                        .filter(i -> !(bands.score(i, training.target(i)) < own))
                        .count()
                >= needed;
    }

    private Bands bands(Dataset data, Rows rows) {
        return FittedSplit.blaming(() -> "full conformal", recipe, () -> {
            FittedScore score = recipe.score().part().fit(recipe.learner().part(), data, seed);
            return FittedSplit.bands(score, Preparation.NONE, kind, rows, row -> row);
        });
    }
}
