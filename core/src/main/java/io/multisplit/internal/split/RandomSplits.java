package io.multisplit.internal.split;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.internal.message.Limits;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.provider.Configured;
import io.multisplit.internal.provider.Declared;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Parameter;
import io.multisplit.spi.Split;
import io.multisplit.spi.SplitOrigin;
import io.multisplit.spi.SplitProvider;
import io.multisplit.spi.SplitRequest;
import io.multisplit.spi.SplitSequence;
import io.multisplit.spi.SplitStrategy;

/** Independent uniform draws of the calibration part. */
public record RandomSplits(Arguments arguments) implements SplitStrategy, Configured {
    private static final Parameter<Integer> COUNT = Parameter.integer(
                    "count", 1, Limits.SPLITS, "the number of splits, B")
            .withDefault("51");
    private static final Parameter<Fraction> CALIBRATION = Parameter.of(
                    "calibration",
                    Limits.CALIBRATION_RANGE,
                    "the rows that each split holds out for calibration",
                    text -> Limits.calibration(Fraction.parse(text)))
            .withDefault("0.5");

    @Override
    public SplitSequence splits(SplitRequest request) {
        int rows = request.rows();
        Fraction size = request.calibration().orElseGet(() -> arguments.get(CALIBRATION));
        long held = size.compareTo(Fraction.ONE) < 0 ? size.times(rows).floor() : size.floor();
        if (held < 1 || held >= rows) {
            throw new InputException("random: calibration=" + size + " of " + rows
                    + (request.isClustered() ? " clusters" : " rows") + " leaves the "
                    + (held < 1 ? "calibration" : "training") + " part empty; "
                    + (rows < 2
                            ? "at least 2 are needed"
                            : "choose a size that gives from 1 to " + (rows - 1) + " of them"));
        }
        int count = arguments.find(COUNT).orElseGet(() -> request.count().orElseGet(() -> arguments.get(COUNT)));
        return SplitSequence.of(
                count, index -> Split.holdingOut(rows, new Seeds(request.seed(index)).sample(rows, (int) held)));
    }

    @Override
    public boolean takesCalibrationSize() {
        return true;
    }

    @Override
    public SplitOrigin origin() {
        return SplitOrigin.UNIFORM;
    }

    /** Registers {@code random}. */
    public static final class Entry extends Declared<SplitStrategy> implements SplitProvider {
        public Entry() {
            super(RandomSplits::new, "random", "independent random splits", COUNT, CALIBRATION);
        }
    }
}
