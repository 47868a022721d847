package io.multisplit.internal.split;

import io.multisplit.internal.provider.Declared;
import io.multisplit.spi.Split;
import io.multisplit.spi.SplitProvider;
import io.multisplit.spi.SplitRequest;
import io.multisplit.spi.SplitSequence;
import io.multisplit.spi.SplitStrategy;
import java.util.Optional;

/** One split per row. */
public record LeaveOneOut() implements SplitStrategy {
    @Override
    public SplitSequence splits(SplitRequest request) {
        return SplitSequence.of(request.rows(), row -> Split.holdingOut(request.rows(), row));
    }

    @Override
    public Optional<String> spec() {
        return Optional.of("loo");
    }

    /** Registers {@code loo}. */
    public static final class Entry extends Declared<SplitStrategy> implements SplitProvider {
        public Entry() {
            super(arguments -> new LeaveOneOut(), "loo", "leave-one-out: each split holds out one row for calibration");
        }
    }
}
