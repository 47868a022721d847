package io.multisplit.internal.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SortedOnDemandTest {
    @Property(tries = 300, seed = "5")
    void everyRankIsThatOfAFullSort(@ForAll long seed, @ForAll @IntRange(min = 1, max = 3000) int size) {
        Random random = new Random(seed);
        List<DoubleSupplier> kinds = List.of(
                random::nextGaussian,
                () -> random.nextInt(3),
                () -> 7,
                () -> Math.tan(Math.PI * random.nextDouble()),
                () -> random.nextInt(4) == 0 ? Double.POSITIVE_INFINITY : random.nextDouble(),
                () -> random.nextInt(4) == 0 ? Double.NEGATIVE_INFINITY : random.nextDouble(),
                () -> random.nextInt(500) == 0 ? random.nextGaussian() : 0,
                () -> Double.MAX_VALUE * (2 * random.nextDouble() - 1),
                () -> Double.MIN_VALUE * random.nextInt(9));
        double[] values = DoubleStream.generate(kinds.get(random.nextInt(kinds.size())))
                .limit(size)
                .toArray();

        SortedOnDemand order = new SortedOnDemand(values);

        assertThat(IntStream.range(0, size).mapToDouble(order::at).toArray())
                .containsExactly(Arrays.stream(values).sorted().toArray());
    }
}
