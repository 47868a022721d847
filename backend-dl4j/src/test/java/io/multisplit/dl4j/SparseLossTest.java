package io.multisplit.dl4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import java.util.stream.IntStream;
import org.deeplearning4j.nn.conf.MultiLayerConfiguration;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.activations.Activation;
import org.nd4j.linalg.learning.config.Adam;
import org.nd4j.linalg.lossfunctions.LossFunctions.LossFunction;

class SparseLossTest {
    private static double[][] probabilities(LossFunction loss) {
        MultiLayerConfiguration layers = new NeuralNetConfiguration.Builder()
                .updater(new Adam(0.1))
                .list(new OutputLayer.Builder(loss)
                        .activation(Activation.SOFTMAX)
                        .nIn(1)
                        .nOut(3)
                        .build())
                .build();
        Rows rows = Rows.of(
                IntStream.range(0, 60).mapToObj(row -> new double[] {row}).toArray(double[][]::new));
        Dataset data = Dataset.ofLabels(
                rows,
                IntStream.range(0, 60).mapToObj(row -> "class " + row / 20).toList());
        return Dl4jBackend.classifier(layers, "epochs=10")
                .fitProbabilities(data, 1)
                .predict(rows);
    }

    @Test
    void aLossForNumberedLabelsTrainsAsTheUsualOneDoes() {
        double[][] sparse = probabilities(LossFunction.SPARSE_MCXENT);

        assertThat(sparse).isDeepEqualTo(probabilities(LossFunction.MCXENT));
        assertThat(sparse[0][0]).isGreaterThan(sparse[59][0]);
    }
}
