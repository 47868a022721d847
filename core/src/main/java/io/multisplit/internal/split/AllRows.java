package io.multisplit.internal.split;

import io.multisplit.internal.provider.Declared;
import io.multisplit.spi.Split;
import io.multisplit.spi.SplitOrigin;
import io.multisplit.spi.SplitProvider;
import io.multisplit.spi.SplitRequest;
import io.multisplit.spi.SplitSequence;
import io.multisplit.spi.SplitStrategy;
import java.util.Optional;
import java.util.stream.IntStream;

/** Every row calibrates, for models that were trained elsewhere. */
public record AllRows() implements SplitStrategy {
    @Override
    public SplitSequence splits(SplitRequest request) {
        Split split = Split.holdingOut(
                request.rows(), IntStream.range(0, request.rows()).toArray());
        return SplitSequence.of(request.count().orElse(1), index -> split);
    }

    /** There is only one set of all rows, so it is a uniform draw. */
    @Override
    public SplitOrigin origin() {
        return SplitOrigin.UNIFORM;
    }

    @Override
    public Optional<String> spec() {
        return Optional.of("all");
    }

    /** Registers {@code all}. */
    public static final class Entry extends Declared<SplitStrategy> implements SplitProvider {
        public Entry() {
            super(
                    arguments -> new AllRows(),
                    "all",
                    "all rows are used for calibration and none for training; for ready-made predictions");
        }
    }
}
