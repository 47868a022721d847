package io.multisplit.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.spi.Downdater;
import io.multisplit.spi.Learner;
import io.multisplit.spi.LearnerProvider;
import io.multisplit.spi.Model;
import io.multisplit.spi.QuantileLearner;
import io.multisplit.spi.QuantileModel;
import io.multisplit.spi.Split;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Tests that a learner keeps the promises of {@link Learner}, {@link Model} and their quantile counterparts: the same
 * bits from the same rows and seed, in any batch, on any thread and after saving, and finite predictions on awkward
 * data. It does not test that the predictions are good.
 *
 * <p>The tests make about a hundred fits on up to 80 rows, so give a slow learner settings that make it quick.
 */
public abstract class LearnerContract extends ProviderContract<Learner> {
    private static final double[] LEVELS = {0.1, 0.5, 0.9};

    private final LearnerProvider provider;

    /** Tests the provider's learner at its defaults. */
    protected LearnerContract(LearnerProvider provider) {
        this(provider, "");
    }

    /** Tests the provider's learner with settings such as {@code trees=20,depth=4}. */
    protected LearnerContract(LearnerProvider provider, String settings) {
        super(LearnerProvider.class, provider, settings);
        this.provider = provider;
    }

    private static Fitting<Model> plain(Learner learner) {
        return new Fitting<>(
                "the model", learner::fit, (model, rows) -> new double[][] {model.predict(rows)}, learner.codec());
    }

    private static Fitting<QuantileModel> quantiles(QuantileLearner learner) {
        return new Fitting<>(
                "the quantile model",
                (data, seed) -> learner.fitQuantiles(data, LEVELS.clone(), seed),
                QuantileModel::predict,
                learner.quantileCodec());
    }

    private List<Fitting<?>> fittings() {
        Learner learner = create();
        return learner instanceof QuantileLearner both
                ? List.of(plain(both), quantiles(both))
                : List.of(plain(learner));
    }

    @Test
    final void declaresItsQuantiles() {
        assertTrue(
                provider.hasQuantiles() || !(create() instanceof QuantileLearner),
                "a provider of a QuantileLearner must say so in hasQuantiles()");
    }

    @Test
    final void givesTheSameModelForTheSameRowsAndSeed() {
        Learner learner = create();
        plain(learner).checkRepeatable(plain(recreate()));
        if (learner instanceof QuantileLearner both) {
            quantiles(both).checkRepeatable(quantiles((QuantileLearner) recreate()));
        }
    }

    @Test
    final void fitsOnSeveralThreadsAtOnce() {
        fittings().forEach(Fitting::checkConcurrentFits);
    }

    @Test
    final void givesARowTheSameBitsInAnyBatch() {
        fittings().forEach(Fitting::checkBatches);
    }

    @Test
    final void returnsNewArrays() {
        fittings().forEach(Fitting::checkFreshArrays);
    }

    @Test
    final void predictsFiniteNumbersOnAwkwardData() {
        fittings().forEach(Fitting::checkAwkwardData);
    }

    @Test
    final void givesQuantilesInTheOrderOfTheirLevels() {
        Learner learner = create();
        assumeTrue(learner instanceof QuantileLearner, "the learner has no quantiles");
        Rows rows = Samples.TEST.rows();
        for (double[] levels : List.of(new double[] {0.5}, new double[] {0.05, 0.95}, LEVELS)) {
            double[] given = levels.clone();
            QuantileModel model = ((QuantileLearner) learner).fitQuantiles(Samples.TRAINING, given, 1);
            assertArrayEquals(levels, given, "the learner changed the caller's levels");
            double[][] predicted = model.predict(rows);
            assertEquals(levels.length, predicted.length, "there must be one array per level");
            Arrays.stream(predicted)
                    .forEach(level -> assertEquals(rows.size(), level.length, "there must be one number per row"));
            // Only the sums are compared, since quantiles may cross for single rows. A pretrained model is exempt,
            // since it was trained for levels of its own.
            assertTrue(
                    learner.isPretrained()
                            || Arrays.stream(predicted[0]).sum()
                                    <= Arrays.stream(predicted[levels.length - 1])
                                            .sum(),
                    "the lowest level lies above the highest on average");
            Arrays.fill(given, 0.25);
            assertArrayEquals(predicted, model.predict(rows), "the model kept the caller's array of levels");
        }
    }

    @Test
    final void predictsTheSameBitsAfterLoading() {
        Learner learner = create();
        assumeSaved();
        plain(learner).checkRoundTrip(plain(recreate()));
        if (learner instanceof QuantileLearner both) {
            quantiles(both).checkRoundTrip(quantiles((QuantileLearner) recreate()));
        }
    }

    @Test
    final void refusesCutBytes() {
        assumeSaved();
        fittings().forEach(Fitting::checkCutBytes);
    }

    private void assumeSaved() {
        assumeTrue(fittings().stream().anyMatch(fitting -> fitting.codec().isPresent()), "the learner has no codec");
    }

    @Test
    final void ignoresTheRowsIfPretrained() {
        Learner learner = create();
        assumeTrue(learner.isPretrained(), "the learner is not pretrained");
        assertArrayEquals(
                learner.fit(Samples.TRAINING.slice(0, 0), 1).predict(Samples.TEST.rows()),
                learner.fit(Samples.TRAINING, 2).predict(Samples.TEST.rows()),
                "a pretrained learner must not learn from the rows");
    }

    @Test
    final void downdatesToWhatARefitGives() {
        Learner learner = create();
        // Row 0, which most folds below take out, is made an outlier, so that any influence it keeps on the model
        // shows.
        double[] targets = Samples.TRAINING.targets();
        targets[0] += 100;
        Dataset all = Dataset.of(Samples.TRAINING.rows(), targets);
        Optional<Downdater> downdater = learner.downdater(all);
        assumeTrue(downdater.isPresent(), "the learner has no downdater");
        List<int[]> folds = List.of(
                new int[] {0},
                new int[] {all.size() - 1},
                new int[] {0, 17, 40},
                IntStream.range(0, all.size() / 5).toArray());
        Parallel.forEach(folds.size(), Fitting.THREADS, i -> {
            int[] fold = folds.get(i);
            Dataset rest = all.select(Split.holdingOut(all.size(), fold).training());
            downdater
                    .orElseThrow()
                    .without(fold.clone())
                    .ifPresent(model -> assertArrayEquals(
                            learner.fit(rest, i).predict(Samples.TEST.rows()),
                            model.predict(Samples.TEST.rows()),
                            1e-7,
                            "taking out rows " + Arrays.toString(fold) + " differs from fitting without them"));
        });
    }
}
