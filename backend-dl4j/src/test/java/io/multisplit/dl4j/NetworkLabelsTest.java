package io.multisplit.dl4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.multisplit.MultiSplit;
import io.multisplit.Predictor;
import io.multisplit.Rules;
import io.multisplit.Splits;
import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.dl4j.internal.MlpProvider;
import io.multisplit.evaluation.Result;
import io.multisplit.evaluation.Scorecard;
import io.multisplit.testkit.ProbabilityContract;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.deeplearning4j.nn.conf.MultiLayerConfiguration;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.activations.Activation;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.learning.config.Adam;
import org.nd4j.linalg.lossfunctions.LossFunctions;

@Tag("slow")
class NetworkLabelsTest {
    @Nested
    class Contract extends ProbabilityContract {
        Contract() {
            super(new MlpProvider(), "epochs=4,layers=16");
        }
    }

    private static Dataset data(int rows, long seed) {
        Random random = new Random(seed);
        return Dataset.ofLabels(
                Rows.of(IntStream.range(0, rows)
                        .mapToObj(row -> new double[] {3 * (row % 3) + random.nextGaussian(), random.nextGaussian()})
                        .toArray(double[][]::new)),
                IntStream.range(0, rows).mapToObj(row -> "class " + row % 3).toList());
    }

    private static MultiLayerConfiguration layers(int outputs) {
        return new NeuralNetConfiguration.Builder()
                .seed(1)
                .updater(new Adam(0.05))
                .list()
                .layer(new DenseLayer.Builder()
                        .nIn(2)
                        .nOut(8)
                        .activation(Activation.TANH)
                        .build())
                .layer(new OutputLayer.Builder(
                                outputs == 1 ? LossFunctions.LossFunction.XENT : LossFunctions.LossFunction.MCXENT)
                        .activation(outputs == 1 ? Activation.SIGMOID : Activation.SOFTMAX)
                        .nIn(8)
                        .nOut(outputs)
                        .build())
                .build();
    }

    @Test
    void aUsersConfigurationGivesSmallValidSets() {
        Predictor predictor = MultiSplit.builder()
                .learner(Dl4jBackend.classifier(layers(7), "epochs=20"))
                .splits(Splits.random(1))
                .build()
                .fit(data(600, 1))
                .predictor(Rules.single(), 0.1);

        Result result = Scorecard.of("", predictor).add(data(900, 2)).result();

        assertThat(result.coverage().mean()).isGreaterThan(0.85);
        assertThat(result.width().mean()).isLessThan(1.3);
    }

    @Test
    void aTrainedNetworksOutputsGoToTheListedClasses() {
        Dataset data = data(3, 3);
        for (int outputs : new int[] {1, 3}) {
            MultiLayerNetwork network = new MultiLayerNetwork(layers(outputs));
            network.init();
            double[] own = network.output(
                            Nd4j.create(new double[][] {data.rows().row(0)}))
                    .toDoubleVector();
            List<String> classes =
                    outputs == 1 ? List.of("class 2", "class 0") : List.of("class 2", "class 0", "class 1");

            assertThat(Dl4jBackend.pretrainedClassifier(network, classes)
                            .fitProbabilities(data, 1)
                            .predict(data.rows())[0])
                    .containsExactly(
                            outputs == 1 ? new double[] {own[0], 0, 1 - own[0]} : new double[] {own[1], own[2], own[0]},
                            within(1e-6));
            assertThatThrownBy(() -> Dl4jBackend.pretrainedClassifier(network, List.of("a", "b", "c", "d")))
                    .hasMessageContaining("4 classes are listed");
        }
    }
}
