package io.multisplit.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.numerics.Dense;
import io.multisplit.spi.Learner;
import io.multisplit.spi.LearnerProvider;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.ProbabilityModel;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Tests that a learner keeps the promises of {@link ProbabilityLearner} and {@link ProbabilityModel}: the same bits
 * from the same rows and seed, in any batch, on any thread and after saving, and probabilities in the order of the
 * classes, also where some class has no row. A learner that also predicts numbers needs a {@link LearnerContract} too.
 *
 * <p>The tests make about a hundred fits on up to 80 rows, so give a slow learner settings that make it quick.
 */
public abstract class ProbabilityContract extends ProviderContract<Learner> {
    private final LearnerProvider provider;

    /** Tests the provider's learner at its defaults. */
    protected ProbabilityContract(LearnerProvider provider) {
        this(provider, "");
    }

    /** Tests the provider's learner with settings such as {@code trees=20,depth=4}. */
    protected ProbabilityContract(LearnerProvider provider, String settings) {
        super(LearnerProvider.class, provider, settings);
        this.provider = provider;
    }

    private static Fitting<ProbabilityModel> fitting(Learner made) {
        ProbabilityLearner learner = assertInstanceOf(ProbabilityLearner.class, made);
        return new Fitting<>(
                "the classifier",
                (data, seed) -> learner.fitProbabilities(Samples.labelled(data), seed),
                ProbabilityContract::byClass,
                learner.probabilityCodec());
    }

    /** Checks each row's probabilities, and returns them indexed {@code [class][row]}. */
    private static double[][] byClass(ProbabilityModel model, Rows rows) {
        double[][] byRow = model.predict(rows);
        assertEquals(rows.size(), byRow.length, "there must be one array per row");
        for (double[] row : byRow) {
            assertEquals(3, row.length, "there must be one probability for each class, even one without rows");
            assertTrue(
                    Arrays.stream(row).allMatch(probability -> probability >= 0), "probabilities must be at least 0");
            assertEquals(1, Arrays.stream(row).sum(), 1e-4, "a row's probabilities must add up to 1");
        }
        return rows.size() == 0 ? new double[3][0] : Dense.transposed(byRow);
    }

    @Test
    final void declaresItsProbabilities() {
        assertTrue(provider.hasProbabilities(), "a provider of a ProbabilityLearner must say so in hasProbabilities()");
    }

    @Test
    final void givesTheSameModelForTheSameRowsAndSeed() {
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
    final void returnsNewArrays() {
        ProbabilityModel model = fitting(create()).fit().apply(Samples.TRAINING, 1L);
        double[][] before = byClass(model, Samples.TEST.rows());
        Arrays.stream(model.predict(Samples.TEST.rows())).forEach(row -> Arrays.fill(row, Double.NaN));
        assertArrayEquals(before, byClass(model, Samples.TEST.rows()), "the classifier must return new arrays");
    }

    @Test
    final void givesProbabilitiesOnAwkwardData() {
        fitting(create()).checkAwkwardData();
    }

    /**
     * The classes do not first appear in the rows in the order of their indices, so a learner that numbers them by
     * first appearance fails this test.
     */
    @Test
    final void keepsTheOrderOfTheClasses() {
        Learner learner = create();
        assumeTrue(!learner.isPretrained(), "the learner is pretrained");
        Dataset labelled = Samples.labelled(Samples.TRAINING);
        double[][] probabilities = byClass(fitting(learner).fit().apply(Samples.TRAINING, 1L), labelled.rows());
        for (int label = 0; label < probabilities.length; label++) {
            int own = label;
            double ofOwnRows = IntStream.range(0, labelled.size())
                    .filter(row -> labelled.target(row) == own)
                    .mapToDouble(row -> probabilities[own][row])
                    .average()
                    .orElseThrow();
            assertTrue(
                    ofOwnRows >= Arrays.stream(probabilities[label]).average().orElseThrow() - 1e-9,
                    "the class " + labelled.classes().get(label) + " is less likely on its own rows than on all");
        }
    }

    @Test
    final void predictsTheSameBitsAfterLoading() {
        Fitting<ProbabilityModel> fitting = fitting(create());
        assumeTrue(fitting.codec().isPresent(), "the learner has no codec");
        fitting.checkRoundTrip(fitting(recreate()));
        fitting.checkCutBytes();
    }
}
