package io.multisplit.internal.split;

import io.multisplit.data.InputException;
import io.multisplit.internal.message.Limits;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.provider.Configured;
import io.multisplit.internal.provider.Declared;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Parameter;
import io.multisplit.spi.Split;
import io.multisplit.spi.SplitProvider;
import io.multisplit.spi.SplitRequest;
import io.multisplit.spi.SplitSequence;
import io.multisplit.spi.SplitStrategy;
import java.util.Arrays;

/** A random partition into folds whose sizes differ by at most one. */
public record KFold(Arguments arguments) implements SplitStrategy, Configured {
    private static final Parameter<Integer> FOLDS = Parameter.integer(
                    "folds", 2, Limits.SPLITS, "the number of folds, K")
            .withDefault("10");

    @Override
    public SplitSequence splits(SplitRequest request) {
        int rows = request.rows();
        int folds = arguments.find(FOLDS).orElseGet(() -> request.count().orElseGet(() -> arguments.get(FOLDS)));
        if (folds > rows) {
            throw new InputException(
                    "kfold: " + folds + " folds of " + rows + (request.isClustered() ? " clusters" : " rows")
                            + " leave a calibration part empty; use at most " + rows + " folds");
        }
        int[] order = new Seeds(request.seed()).permutation(rows);
        return SplitSequence.of(folds, fold -> {
            int[] held =
                    Arrays.copyOfRange(order, (int) ((long) rows * fold / folds), (int) (rows * (fold + 1L) / folds));
            Arrays.sort(held);
            return Split.holdingOut(rows, held);
        });
    }

    /** Registers {@code kfold}. */
    public static final class Entry extends Declared<SplitStrategy> implements SplitProvider {
        public Entry() {
            super(
                    KFold::new,
                    "kfold",
                    "random folds, as in cross-validation; each split holds out one fold for calibration",
                    FOLDS);
        }
    }
}
