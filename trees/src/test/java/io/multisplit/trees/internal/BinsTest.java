package io.multisplit.trees.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.data.Rows;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BinsTest {
    private static Rows column(double[] x) {
        return Rows.of(Arrays.stream(x).mapToObj(v -> new double[] {v}).toArray(double[][]::new));
    }

    @Test
    void binsSeparateAnyTwoOfFewValues() {
        double[] x = {
            -Double.MAX_VALUE, -Double.MIN_VALUE, -0.0, 0.0, Double.MIN_VALUE, 1, Math.nextUp(1.0), Double.MAX_VALUE
        };
        Rows rows = column(x);
        assertThat(Bins.of(rows).encode(rows, 0, x.length)[0]).containsExactly(0, 1, 2, 2, 3, 4, 5, 6);
    }

    @Test
    void aCommonValueLeavesTheOtherBinsToTheRest() {
        double[] x = new Random(1)
                .doubles(20_000)
                .map(u -> Math.max(0.9, u))
                .sorted()
                .toArray();
        Rows rows = column(x);
        byte[] codes = Bins.of(rows).encode(rows, 0, x.length)[0];
        int[] bins = IntStream.range(0, x.length)
                .map(i -> Byte.toUnsignedInt(codes[i]))
                .toArray();
        assertThat(bins).isSorted();
        assertThat(Arrays.stream(bins).distinct().count()).isEqualTo(Bins.MAX);
    }
}
