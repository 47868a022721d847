package io.multisplit.tribuo.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.spi.Codec;
import io.multisplit.testkit.internal.CodecBytes;
import io.multisplit.testkit.internal.Curved;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AlgorithmsTest {
    private static Rows column(IntStream values) {
        return Rows.of(values.mapToObj(v -> new double[] {v}).toArray(double[][]::new));
    }

    @Test
    void eachStopsInsideItsOwnLoopWhenInterrupted() {
        Dataset raw = Curved.draw(100, 1);
        Dataset scaled = Scaling.of(raw, true).apply(raw);
        for (Algorithm algorithm : List.of(
                new Trees(5, true, 1, 5, Optional.empty(), 8),
                new CoordinateDescent(Optional.empty(), 1),
                new GradientDescent(Optional.empty(), 0.1),
                new SupportVectors(1, 0.1, Optional.empty()))) {
            Thread.currentThread().interrupt();
            try {
                assertThatThrownBy(() -> algorithm.fit(scaled, 1)).isInstanceOf(CancellationException.class);
            } finally {
                assertThat(Thread.interrupted()).isTrue();
            }
        }
    }

    @Test
    void aRepeatedValueWastesNoBins() {
        Rows rows = column(IntStream.range(-900, 91).map(v -> Math.max(0, v)));
        double[] bins = Rows.of(Cuts.of(rows, 10).bin(rows)).column(0);
        for (int bin = 1; bin < 10; bin++) {
            int wanted = bin;
            assertThat(Arrays.stream(bins).filter(found -> found == wanted)).hasSize(10);
        }
    }

    @Test
    void cutsPartNeighbouringDoublesButNotTheTwoZeros() {
        Rows rows = Rows.of(new double[][] {{-0.0}, {0.0}, {Double.MIN_VALUE}, {1}, {Math.nextUp(1.0)}});
        assertThat(Rows.of(Cuts.of(rows, 10).bin(rows)).column(0)).containsExactly(0, 0, 1, 2, 3);
    }

    @Test
    void savesTreesWithMoreCutsThanAShortHolds() throws IOException {
        TreeModel.Builder tree = new TreeModel.Builder();
        tree.split(39_000);
        tree.leaf(1);
        tree.leaf(2);
        TreeModel model = new TreeModel(Cuts.of(column(IntStream.range(0, 40_000)), 65_536), List.of(tree.build()));
        Codec<TreeModel> codec = Codec.of(TreeModel.class, TreeModel::write, in -> TreeModel.read(in, 1));
        assertThat(CodecBytes.read(codec, CodecBytes.write(codec, model)).predict(new double[][] {{39_000}, {39_001}}))
                .containsExactly(1, 2);
    }
}
