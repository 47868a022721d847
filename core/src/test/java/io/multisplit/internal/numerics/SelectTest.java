package io.multisplit.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SelectTest {
    @Property(tries = 500, seed = "12")
    void selectionAgreesWithSorting(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 400) int size,
            @ForAll @IntRange(min = 1, max = 100) int distinct) {
        Random random = new Random(seed);
        double[] values = random.ints(size, -distinct, distinct + 1)
                .mapToDouble(v -> Math.abs(v) == 3 ? v / 0.0 : v)
                .toArray();
        double[] sorted = Arrays.stream(values).sorted().toArray();
        int index = random.nextInt(size);
        assertThat(Select.nth(values.clone(), size, index)).isEqualTo(sorted[index]);
        double[] finite = Arrays.stream(values).map(Math::atan).toArray();
        assertThat(Select.median(finite, size))
                .isEqualTo((Math.atan(sorted[size / 2]) + Math.atan(sorted[(size - 1) / 2])) / 2);
    }

    @Test
    void everySubsetIsSampledEquallyOften() {
        Map<String, Long> counts = IntStream.range(0, 20_000)
                .mapToObj(seed -> Arrays.toString(new Seeds(seed).sample(5, 2)))
                .collect(Collectors.groupingBy(text -> text, Collectors.counting()));
        // Each of the ten subsets is expected 2000 times, with a standard deviation of 42.
        assertThat(counts.values()).hasSize(10).allMatch(count -> Math.abs(count - 2000) < 170);
    }
}
