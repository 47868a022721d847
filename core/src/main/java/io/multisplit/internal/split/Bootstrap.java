package io.multisplit.internal.split;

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
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Bags of n draws with replacement, calibrated on the rows left out.
 *
 * <p>The theorem of Kim, Xu and Barber (2020) does not hold for a fixed number of bags. It needs that number to be a
 * binomial draw, whose chance of success is that of a bag from n + 1 rows leaving out the new row. The number of trials
 * is chosen so that the expected number of bags is the one asked for.
 */
public record Bootstrap(Arguments arguments) implements SplitStrategy, Configured {
    private static final Parameter<Integer> COUNT = Parameter.integer(
                    "count",
                    10,
                    Limits.SPLITS / 2,
                    "the expected number of bootstrap samples; the proof needs the actual number to be random")
            .withDefault("51");

    @Override
    public SplitSequence splits(SplitRequest request) {
        int rows = request.rows();
        int count = drawCount(rows, new Seeds(request.seed()));
        return new SplitSequence() {
            @Override
            public int count() {
                return count;
            }

            @Override
            public Split get(int index) {
                return bag(rows, new Seeds(request.seed(Objects.checkIndex(index, count))));
            }

            @Override
            public boolean isBagged() {
                return true;
            }
        };
    }

    private int drawCount(int rows, Seeds random) {
        double missesNewRow = StrictMath.exp(rows * StrictMath.log1p(-1 / (rows + 1.0)));
        int count = 0;
        for (long trial = Math.round(arguments.get(COUNT) / missesNewRow); trial > 0; trial--) {
            count += random.nextDouble() < missesNewRow ? 1 : 0;
        }
        return count;
    }

    private static Split bag(int rows, Seeds random) {
        int[] drawn = new int[rows];
        boolean[] inBag = new boolean[rows];
        for (int i = 0; i < rows; i++) {
            drawn[i] = random.nextInt(rows);
            inBag[drawn[i]] = true;
        }
        return Split.of(
                drawn, IntStream.range(0, rows).filter(row -> !inBag[row]).toArray());
    }

    /** Registers {@code bootstrap}. */
    public static final class Entry extends Declared<SplitStrategy> implements SplitProvider {
        public Entry() {
            super(Bootstrap::new, "bootstrap", "bootstrap samples; each is calibrated on its out-of-bag rows", COUNT);
        }
    }
}
