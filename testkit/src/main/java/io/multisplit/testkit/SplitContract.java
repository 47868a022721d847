package io.multisplit.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.internal.util.Parallel;
import io.multisplit.internal.util.Seeds;
import io.multisplit.spi.Split;
import io.multisplit.spi.SplitProvider;
import io.multisplit.spi.SplitRequest;
import io.multisplit.spi.SplitSequence;
import io.multisplit.spi.SplitStrategy;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

/**
 * Tests that a split strategy keeps the promises of {@link SplitStrategy} and {@link SplitSequence}: the two parts
 * never overlap, and a split depends on the request alone. The strategy must accept 60 rows.
 */
public abstract class SplitContract extends ProviderContract<SplitStrategy> {
    private static final int ROWS = 60;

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
}
