package io.multisplit.io.internal.sink;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import java.math.RoundingMode;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class NumbersTest {
    @Test
    void aTableRoundsBoundsOutward() {
        Random random = new Random(4);
        for (int i = 0; i < 2000; i++) {
            double width = Math.pow(10, random.nextInt(24) - 12) * (1 + random.nextDouble());
            double lower = width * 100 * random.nextGaussian();
            Rounding rounding = Rounding.suiting(new Prediction(lower, PredictionSet.of(lower, lower + width)));

            assertThat(Double.parseDouble(rounding.of(lower, RoundingMode.FLOOR)))
                    .isBetween(lower - width / 99, lower);
            assertThat(rounding.of(lower + width, RoundingMode.CEILING)).hasSizeLessThan(15);
        }
        assertThat(DoubleStream.of(0.1, 0.005, 100, 1234.5678, 0).mapToObj(Rounding::nearest))
                .containsExactly("0.1", "0.005", "100", "1234.6", "0");
    }

    @Test
    void writesNumbersThatReadBack() {
        Random random = new Random(3);
        for (int i = 0; i < 20_000; i++) {
            double value =
                    i % 2 == 0 ? random.nextGaussian() : Double.longBitsToDouble(random.nextLong() & ~(1L << 52));
            assertThat(Double.parseDouble(Spelling.number(value))).isEqualTo(value);
        }
    }
}
