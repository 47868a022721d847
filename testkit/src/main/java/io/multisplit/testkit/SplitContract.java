package io.multisplit.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.numerics.Spread;
import io.multisplit.spi.Split;
import io.multisplit.spi.SplitOrigin;
import io.multisplit.spi.SplitProvider;
import io.multisplit.spi.SplitRequest;
import io.multisplit.spi.SplitSequence;
import io.multisplit.spi.SplitStrategy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Tests that a split strategy keeps the promises of {@link SplitStrategy} and {@link SplitSequence}: the two parts
 * never overlap, and a split depends on the request alone. The strategy must accept 60 rows.
 */
public abstract class SplitContract extends ProviderContract<SplitStrategy> {
    private static final int ROWS = 60;
    private static final int DRAWS = 2000;

    private record Request(int rows, long seed, OptionalInt count, Optional<Fraction> calibration)
            implements SplitRequest {
        Request(int rows, long seed) {
            this(rows, seed, OptionalInt.empty(), Optional.empty());
        }

        @Override
        public long seed(int index) {
            return Seeds.derive(seed, index);
        }

        @Override
        public boolean isClustered() {
            return false;
        }
    }

    /** Tests the provider's strategy at its defaults. */
    protected SplitContract(SplitProvider provider) {
        this(provider, "");
    }

    /** Tests the provider's strategy with settings such as {@code folds=5}. */
    protected SplitContract(SplitProvider provider, String settings) {
        super(SplitProvider.class, provider, settings);
    }

    private static String text(Split split) {
        return Arrays.toString(split.training()) + " | " + Arrays.toString(split.calibration());
    }

    private static List<String> texts(SplitSequence splits, int threads) {
        return Parallel.map(splits.count(), threads, index -> text(splits.get(index)));
    }

    private static void checkParts(SplitSequence splits, int rows) {
        assertTrue(splits.count() > 0, "there must be at least one split");
        for (int index = 0; index < splits.count(); index++) {
            Split split = splits.get(index);
            String subject = "split " + index + " of " + rows + " rows, " + text(split) + ",";
            BitSet held = new BitSet();
            for (int row : split.calibration()) {
                assertTrue(row >= 0 && row < rows, subject + " calibrates on a row that does not exist");
                assertFalse(held.get(row), subject + " calibrates on a row twice");
                held.set(row);
            }
            assertTrue(splits.isBagged() || !held.isEmpty(), subject + " has no calibration rows");
            for (int row : split.training()) {
                assertTrue(row >= 0 && row < rows, subject + " trains on a row that does not exist");
                assertFalse(held.get(row), subject + " both trains and calibrates on a row");
            }
        }
    }

    @Test
    final void keepsThePartsApart() {
        for (long seed = 0; seed < 10; seed++) {
            checkParts(create().splits(new Request(ROWS, seed)), ROWS);
        }
    }

    @Test
    final void splitsOrRefusesOtherSizes() {
        for (int rows : new int[] {1, 2, 3, 7, 101}) {
            try {
                checkParts(create().splits(new Request(rows, 1)), rows);
            } catch (InputException refusal) {
                assertFalse(String.valueOf(refusal.getMessage()).isBlank(), "a refusal must give its reason");
            }
        }
    }

    @Test
    final void dependsOnTheRequestAlone() {
        SplitStrategy strategy = create();
        for (long seed : new long[] {0, Long.MIN_VALUE}) {
            Request request = new Request(ROWS, seed);
            SplitSequence splits = strategy.splits(request);
            List<String> expected = texts(splits, 1);
            texts(strategy.splits(new Request(ROWS, 7)), 1);
            assertEquals(expected, texts(splits, 1), "the splits differ when they are asked for again");
            assertEquals(expected, texts(strategy.splits(request), Fitting.THREADS), "the splits differ on threads");
            SplitSequence elsewhere = recreate().splits(request);
            assertEquals(expected.size(), elsewhere.count(), "the number of splits differs for the same request");
            for (int index = expected.size() - 1; index >= 0; index--) {
                assertEquals(expected.get(index), text(elsewhere.get(index)), "a split differs in another order");
            }
        }
    }

    @Test
    final void honoursTheCalibrationSize() {
        SplitStrategy strategy = create();
        assumeTrue(strategy.takesCalibrationSize(), "the strategy takes no calibration size");
        for (Fraction size : List.of(Fraction.of(1, 5), Fraction.of(12, 1))) {
            SplitSequence splits = strategy.splits(new Request(ROWS, 1, OptionalInt.empty(), Optional.of(size)));
            checkParts(splits, ROWS);
            for (int index = 0; index < splits.count(); index++) {
                assertEquals(12, splits.get(index).calibration().length, "calibration=" + size + " of 60 rows");
            }
        }
    }

    /**
     * Under uniform draws, the number of calibration rows in any set that is fixed beforehand is hypergeometric.
     * Stratified draws vary too little, and dependent ones overlap the split before them too much or too little.
     */
    @Test
    final void drawsUniformlyIfItSaysSo() {
        SplitStrategy strategy = create();
        assumeTrue(strategy.origin() == SplitOrigin.UNIFORM, "the strategy does not claim uniform splits");
        Map<String, List<Double>> deviations = new TreeMap<>();
        for (int seed = 0; seed < DRAWS; seed++) {
            SplitSequence splits = strategy.splits(new Request(ROWS, seed));
            int index = seed % splits.count();
            int[] held = splits.get(index).calibration();
            Map<String, IntPredicate> sets = new TreeMap<>(Map.of(
                    "the first half", row -> row < ROWS / 2,
                    "the last tenth", row -> row >= ROWS - ROWS / 10,
                    "every second row", row -> row % 2 == 0,
                    "every third row", row -> row % 3 == 0));
            if (index > 0) {
                int[] before = splits.get(index - 1).calibration();
                sets.put("the split before", row -> Arrays.stream(before).anyMatch(other -> other == row));
            }
            sets.forEach((name, set) -> {
                double share = (double) IntStream.range(0, ROWS).filter(set).count() / ROWS;
                double variance = held.length * share * (1 - share) * (ROWS - held.length) / (ROWS - 1);
                if (variance > 0) {
                    deviations
                            .computeIfAbsent(name, unseen -> new ArrayList<>())
                            .add(((double) Arrays.stream(held).filter(set).count() - held.length * share)
                                    / Math.sqrt(variance));
                }
            });
        }
        deviations.forEach((name, all) -> {
            String fault = "the splits are not independent and uniform, judging by their overlap with " + name;
            assertMean(0, all.stream().mapToDouble(z -> z).toArray(), fault);
            assertMean(1, all.stream().mapToDouble(z -> z * z).toArray(), fault);
        });
    }

    private static void assertMean(double expected, double[] values, String fault) {
        Spread spread = Spread.of(values);
        assertEquals(expected, spread.mean(), 1e-9 + 6 * spread.deviation() / Math.sqrt(values.length), fault);
    }
}
