package io.multisplit.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.multisplit.MultiSplit;
import io.multisplit.Rules;
import io.multisplit.data.Dataset;
import io.multisplit.data.Interval;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.spi.Bands;
import io.multisplit.spi.FittedScore;
import io.multisplit.spi.Learner;
import io.multisplit.spi.PiecewiseBands;
import io.multisplit.spi.Score;
import io.multisplit.spi.ScoreProvider;
import io.multisplit.spi.TailBands;
import io.multisplit.spi.Tails;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Tests that a score keeps the promises of {@link Score} and {@link Bands}: its intervals are its inverse and cover,
 * and it gives the same bits from the same rows and seed, in any batch, on any thread and after saving. The tests
 * bring their own learner, and all targets are positive.
 */
public abstract class ScoreContract extends ProviderContract<Score> {
    private static final Dataset TEST = Samples.TEST;

    /** Room for rounding, on targets near 20. */
    private static final double ROUNDING = 1e-9;

    private static final double STEP = 1e-6;

    /** Tests the provider's score at its defaults. */
    protected ScoreContract(ScoreProvider provider) {
        this(provider, "");
    }

    /** Tests the provider's score with settings such as {@code gamma=0.1}. */
    protected ScoreContract(ScoreProvider provider, String settings) {
        super(ScoreProvider.class, provider, settings);
    }

    private static Learner learnerFor(Score score) {
        return score.needsQuantiles() ? new ShiftedRidge() : new ShiftedRidge().plain();
    }

    private static Fitting<FittedScore> fitting(Score score) {
        Learner learner = learnerFor(score);
        return new Fitting<>(
                "the score",
                (data, seed) -> score.fit(learner, data, seed),
                ScoreContract::probe,
                score.codec(learner));
    }

    /** Only the centre has to be finite. The rest may be infinite, but not NaN. */
    private static double[][] probe(FittedScore fitted, Rows rows) {
        Bands bands = fitted.bands(rows);
        double[][] outputs = new double[4][rows.size()];
        for (int row = 0; row < rows.size(); row++) {
            outputs[0][row] = bands.centre(row);
            outputs[1][row] = bounded(bands.score(row, 20));
            outputs[2][row] = bounded(bands.lower(row, 0.5));
            outputs[3][row] = bounded(bands.upper(row, 0.5));
        }
        return outputs;
    }

    private static double bounded(double value) {
        return Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, value));
    }

    private Bands bands() {
        return fitting(create()).fit().apply(Samples.TRAINING, 1L).bands(TEST.rows());
    }

    @Test
    final void givesTheSameScoreForTheSameRowsAndSeed() {
        fitting(create()).checkRepeatable(fitting(recreate()));
    }

    @Test
    final void fitsOnSeveralThreadsAtOnce() {
        fitting(create()).checkConcurrentFits();
    }

    @Test
    final void givesARowTheSameBitsInAnyBatch() {
        fitting(create()).checkBatches();
    }

    @Test
    final void givesNumbersOnAwkwardData() {
        fitting(create()).checkAwkwardData();
    }

    @Test
    final void givesTheSameBitsAfterLoadingAndRefusesCutBytes() {
        Fitting<FittedScore> fitting = fitting(create());
        assumeTrue(fitting.codec().isPresent(), "the score has no codec");
        fitting.checkRoundTrip(fitting(recreate()));
        fitting.checkCutBytes();
    }

    @Test
    final void hasItsIntervalsAsItsInverse() {
        Bands bands = bands();
        double[] radii = IntStream.range(0, 20)
                .mapToDouble(row -> bands.score(row, TEST.target(row)))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        assertTrue(radii.length > 0, "no target has a finite score");
        for (int row = 0; row < TEST.size(); row++) {
            double y = TEST.target(row);
            double own = bands.score(row, y);
            assertTrue(
                    Double.isInfinite(own)
                            || (bands instanceof PiecewiseBands
                                    ? holds(pieces(bands, row, own), y)
                                    : bands.lower(row, own) - ROUNDING <= y && y <= bands.upper(row, own) + ROUNDING),
                    "the target " + y + " is outside the interval at its own score " + own);
            checkEnds(bands, row, radii);
        }
    }

    private static List<Interval> pieces(Bands bands, int row, double radius) {
        PredictionSet hull = PredictionSet.of(bands.lower(row, radius), bands.upper(row, radius));
        if (!(bands instanceof PiecewiseBands piecewise)) {
            return hull.intervals();
        }
        PredictionSet set = piecewise.set(row, radius);
        assertTrue(
                set.isEmpty() || (hull.contains(set.lower()) && hull.contains(set.upper())),
                "lower and upper, " + hull + ", must enclose the set " + set);
        return set.intervals();
    }

    private static boolean holds(List<Interval> pieces, double y) {
        return pieces.stream().anyMatch(piece -> piece.lower() - ROUNDING <= y && y <= piece.upper() + ROUNDING);
    }

    private static void checkEnds(Bands bands, int row, double[] ascendingRadii) {
        List<Interval> smaller = List.of();
        for (double radius : ascendingRadii) {
            List<Interval> pieces = pieces(bands, row, radius);
            String interval = "the interval " + PredictionSet.of(pieces) + " at the radius " + radius;
            assertTrue(
                    smaller.stream().allMatch(piece -> holds(pieces, piece.lower()) && holds(pieces, piece.upper())),
                    interval + " does not hold the one at a smaller radius");
            smaller = pieces;
            for (Interval piece : pieces) {
                if (piece.width() > 2 * STEP) {
                    assertTrue(
                            DoubleStream.of(piece.lower() + STEP, piece.upper() - STEP)
                                    .filter(Double::isFinite)
                                    .allMatch(y -> bands.score(row, y) <= radius + ROUNDING),
                            interval + " holds a target with a larger score");
                    assertTrue(
                            DoubleStream.of(piece.lower() - STEP, piece.upper() + STEP)
                                    .filter(y -> Double.isFinite(y) && !holds(pieces, y))
                                    .allMatch(y -> bands.score(row, y) > radius),
                            interval + " leaves out a target whose score is no larger");
                }
            }
        }
    }

    @Test
    final void hasEachEndAsTheInverseOfItsTail() {
        assumeTrue(create().tails() != Tails.JOINT, "the score has one radius for both tails");
        TailBands bands = assertInstanceOf(TailBands.class, bands(), "tails that are calibrated apart need TailBands");
        for (int row = 0; row < TEST.size(); row++) {
            double y = TEST.target(row);
            assertEquals(y, bands.lower(row, bands.lowerScore(row, y)), ROUNDING, "lower must undo lowerScore");
            assertEquals(y, bands.upper(row, bands.upperScore(row, y)), ROUNDING, "upper must undo upperScore");
        }
    }

    @Test
    final void covers() {
        Score score = create();
        MultiSplit plan = MultiSplit.builder()
                .learner(learnerFor(score))
                .score(score)
                .splits("random:count=1")
                .build();
        Coverage.check(plan, Rules.majority(), 0.25);
    }
}
