package io.multisplit.testkit;

import static io.multisplit.testkit.Stubs.assertFails;
import static io.multisplit.testkit.Stubs.rule;
import static io.multisplit.testkit.Stubs.score;
import static io.multisplit.testkit.Stubs.split;

import io.multisplit.Scores;
import io.multisplit.Splits;
import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.Interval;
import io.multisplit.data.PredictionSet;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.spi.Aggregator;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Calibration;
import io.multisplit.spi.Design;
import io.multisplit.spi.FittedScore;
import io.multisplit.spi.Guarantee;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.PiecewiseBands;
import io.multisplit.spi.Refinement;
import io.multisplit.spi.Rule;
import io.multisplit.spi.Score;
import io.multisplit.spi.Split;
import io.multisplit.spi.SplitOrigin;
import io.multisplit.spi.SplitRequest;
import io.multisplit.spi.SplitSequence;
import io.multisplit.spi.SplitStrategy;
import io.multisplit.spi.Tails;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The contracts of scores, split strategies and rules fail for parts with a fault. */
class BrokenPartsTest {
    /** The absolute residual, with an interval that reaches as far as it is told. */
    private record Reaching(DoubleUnaryOperator reach, Tails tails) implements Score {
        @Override
        public FittedScore fit(Learner learner, Dataset training, long seed) {
            Model model = learner.fit(training, seed);
            return rows -> {
                double[] centres = model.predict(rows);
                return new Bands() {
                    @Override
                    public double centre(int row) {
                        return centres[row];
                    }

                    @Override
                    public double score(int row, double y) {
                        return Math.abs(y - centres[row]);
                    }

                    @Override
                    public double lower(int row, double radius) {
                        return centres[row] - reach.applyAsDouble(radius);
                    }

                    @Override
                    public double upper(int row, double radius) {
                        return centres[row] + reach.applyAsDouble(radius);
                    }
                };
            };
        }
    }

    /** Split conformal by hand, with the rank moved by {@code offset} and the radius changed given the row's place. */
    private record ByHand(int offset, DoubleBinaryOperator radius, Set<Refinement> refinements) implements Rule {
        ByHand(int offset, DoubleBinaryOperator radius) {
            this(offset, radius, Set.of());
        }

        @Override
        public Guarantee guarantee(Design design, Fraction alpha) {
            return Guarantee.atLeast(Fraction.ONE.minus(alpha));
        }

        @Override
        public Aggregator prepare(Design design, List<Calibration> calibrations, Fraction alpha) {
            double[] scores = calibrations.get(0).sortedScores();
            int rank = (int) Fraction.ONE.minus(alpha).times(scores.length + 1L).ceil() + offset;
            double found = rank > scores.length ? Double.POSITIVE_INFINITY : scores[rank - 1];
            return (rows, bands) -> IntStream.range(0, rows.size())
                    .mapToObj(row -> {
                        double centre = bands.get(0).centre(row);
                        double reach = radius.applyAsDouble(found, row);
                        return PredictionSet.of(centre - reach, centre + reach);
                    })
                    .toList();
        }

        @Override
        public String defaultSplit() {
            return "random:count=1";
        }
    }

    @Test
    void anIntervalIsNotTheInverse() {
        score(new Reaching(r -> r, Tails.JOINT)).hasItsIntervalsAsItsInverse();
        assertFails(score(new Reaching(r -> 0.999 * r, Tails.JOINT))::hasItsIntervalsAsItsInverse, "its own score");
        assertFails(score(new Reaching(r -> 1.001 * r, Tails.JOINT))::hasItsIntervalsAsItsInverse, "a larger score");
    }

    /** The distance to the nearer of two modes, with pieces that reach inward by {@code inward} times the radius. */
    private static Score twoModes(double inward) {
        return (learner, training, seed) -> rows -> new PiecewiseBands() {
            @Override
            public double centre(int row) {
                return 20;
            }

            @Override
            public double score(int row, double y) {
                return Math.min(Math.abs(y - 20), Math.abs(y - 200));
            }

            @Override
            public PredictionSet set(int row, double radius) {
                return PredictionSet.of(List.of(
                        new Interval(20 - radius, 20 + radius), new Interval(200 - inward * radius, 200 + radius)));
            }
        };
    }

    @Test
    void aPieceIsNotTheInverse() {
        score(twoModes(1)).hasItsIntervalsAsItsInverse();
        assertFails(score(twoModes(0.9))::hasItsIntervalsAsItsInverse, "leaves out a target");
        assertFails(score(twoModes(1.1))::hasItsIntervalsAsItsInverse, "a larger score");
    }

    @Test
    void tailsComeWithoutTailBands() {
        assertFails(score(new Reaching(r -> r, Tails.SEPARATE))::hasEachEndAsTheInverseOfItsTail, "need TailBands");
    }

    @Test
    void aScoreMakesUpItsSeeds() {
        AtomicInteger calls = new AtomicInteger();
        Score broken = (learner, data, seed) -> Scores.absolute().fit(learner, data, calls.incrementAndGet());
        assertFails(score(broken)::givesTheSameScoreForTheSameRowsAndSeed, "fitted again");
    }

    @Test
    void aScoreTreatsCalibrationRowsApart() {
        Score broken = (learner, data, seed) -> {
            Model model = learner.fit(data, seed);
            return rows -> Bands.scaled(
                    model.predict(rows), Model.perRow(row -> 1.0 / rows.size()).predict(rows));
        };
        assertFails(score(broken)::givesARowTheSameBitsInAnyBatch, "other bits");
        assertFails(score(broken)::covers, "below the guarantee");
    }

    @Test
    void thePartsOfASplitOverlap() {
        SplitStrategy broken = request -> SplitSequence.of(1, index -> Split.of(new int[] {0, 1}, new int[] {1, 2}));
        assertFails(split(broken)::keepsThePartsApart, "both trains and calibrates");
        assertFails(split(broken)::splitsOrRefusesOtherSizes, "does not exist");
    }

    @Test
    void splitsDependOnTheOrderOfCalls() {
        SplitStrategy broken = request -> {
            AtomicInteger next = new AtomicInteger();
            return SplitSequence.of(5, index -> Split.holdingOut(request.rows(), next.getAndIncrement()));
        };
        assertFails(split(broken)::dependsOnTheRequestAlone, "asked for again");
    }

    @Test
    void aCalibrationSizeIsIgnored() {
        SplitStrategy broken = new SplitStrategy() {
            @Override
            public SplitSequence splits(SplitRequest request) {
                return SplitSequence.of(1, index -> Split.holdingOut(request.rows(), 0));
            }

            @Override
            public boolean takesCalibrationSize() {
                return true;
            }
        };
        assertFails(split(broken)::honoursTheCalibrationSize, "calibration=0.2");
    }

    private static SplitStrategy claimingUniform(SplitStrategy strategy) {
        return new SplitStrategy() {
            @Override
            public SplitSequence splits(SplitRequest request) {
                return strategy.splits(request);
            }

            @Override
            public SplitOrigin origin() {
                return SplitOrigin.UNIFORM;
            }
        };
    }

    @Test
    void splitsAreNotAsUniformAsTheyClaim() {
        SplitStrategy oneOfEachPair = request -> SplitSequence.of(5, index -> {
            Seeds random = new Seeds(request.seed(index));
            return Split.holdingOut(
                    request.rows(),
                    IntStream.range(0, request.rows() / 2)
                            .map(pair -> 2 * pair + random.nextInt(2))
                            .toArray());
        });

        split(claimingUniform(Splits.random(5, 0.2))).drawsUniformlyIfItSaysSo();
        assertFails(split(claimingUniform(Splits.kfold(5)))::drawsUniformlyIfItSaysSo, "the split before");
        assertFails(split(claimingUniform(oneOfEachPair))::drawsUniformlyIfItSaysSo, "not independent and uniform");
    }

    @Test
    void aRankIsOffByOne() {
        rule(new ByHand(0, (radius, row) -> radius)).coversAsItSays();
        assertFails(rule(new ByHand(-1, (radius, row) -> radius))::coversAsItSays, "alpha = 0.2");
    }

    @Test
    void anInfiniteRadiusIsCutOff() {
        assertFails(rule(new ByHand(0, (radius, row) -> Math.min(radius, 3)))::coversAsItSays, "alpha = 0.001");
    }

    @Test
    void aSetIsOpen() {
        assertFails(rule(new ByHand(0, (radius, row) -> radius - 1e-12))::holdsATargetThatTiesWithEveryScore, "closed");
    }

    @Test
    void aSetDependsOnMoreThanItsRow() {
        assertFails(rule(new ByHand(0, Double::sum))::givesARowTheSameSetInAnyBatch, "another set");
        AtomicInteger calls = new AtomicInteger();
        assertFails(
                rule(new ByHand(0, (radius, row) -> calls.incrementAndGet()))::givesTheSameSetsForTheSameFit,
                "changed");
    }

    @Test
    void aRefinementIsClaimedButNotServed() {
        Rule broken = new ByHand(0, (radius, row) -> radius, Set.of(Refinement.WEIGHTS));
        assertFails(rule(broken)::worksWithTheRefinementsThatItClaims, "claims WEIGHTS");
    }
}
