package io.multisplit.tribuo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multisplit.MultiSplit;
import io.multisplit.Predictor;
import io.multisplit.Rules;
import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.evaluation.Result;
import io.multisplit.evaluation.Scorecard;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.ProbabilityModel;
import io.multisplit.testkit.ProbabilityContract;
import io.multisplit.tribuo.internal.Providers;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.tribuo.MutableDataset;
import org.tribuo.classification.Label;
import org.tribuo.classification.LabelFactory;
import org.tribuo.classification.dtree.CARTClassificationTrainer;
import org.tribuo.classification.sgd.linear.LinearSGDTrainer;
import org.tribuo.classification.sgd.linear.LogisticRegressionTrainer;
import org.tribuo.classification.sgd.objectives.Hinge;
import org.tribuo.impl.ArrayExample;
import org.tribuo.math.optimisers.AdaGrad;
import org.tribuo.provenance.SimpleDataSourceProvenance;

class TribuoLabelsTest {
    private static final List<String> CLASSES = List.of("pear", "apple", "quince");

    @Nested
    class Logistic extends ProbabilityContract {
        Logistic() {
            super(new Providers.LogisticSgd(), "epochs=10");
        }
    }

    @Nested
    class Forest extends ProbabilityContract {
        Forest() {
            super(new Providers.Forest(), "trees=8");
        }
    }

    private static MutableDataset<Label> examples(int rows, long seed) {
        Random random = new Random(seed);
        LabelFactory factory = new LabelFactory();
        MutableDataset<Label> data = new MutableDataset<>(new SimpleDataSourceProvenance("test", factory), factory);
        for (int row = 0; row < rows; row++) {
            data.add(new ArrayExample<>(new Label(CLASSES.get(row % 3)), new String[] {"u", "v"}, new double[] {
                3 * (row % 3) + random.nextGaussian(), random.nextGaussian()
            }));
        }
        return data;
    }

    private static void givesSmallValidSets(ProbabilityLearner learner, String splits) throws IOException {
        Dataset data = TribuoBackend.labelled(examples(600, 1));
        Predictor predictor = MultiSplit.builder()
                .learner(learner)
                .splits(splits)
                .build()
                .fit(data)
                .predictor(Rules.single(), 0.1);
        Result result = Scorecard.of("", predictor)
                .add(TribuoBackend.labelled(examples(900, 2)))
                .result();
        assertThat(result.coverage().mean()).isGreaterThan(0.85);
        assertThat(result.width().mean()).isLessThan(1.3);

        ProbabilityModel model = learner.fitProbabilities(data, 1);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        learner.probabilityCodec().orElseThrow().write(model, new DataOutputStream(bytes));
        assertThat(learner.probabilityCodec()
                        .orElseThrow()
                        .read(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())))
                        .predict(data.rows()))
                .isDeepEqualTo(model.predict(data.rows()));
    }

    @Test
    void anyTrainerOfProbabilitiesServes() throws IOException {
        givesSmallValidSets(TribuoBackend.classifier(seed -> new LogisticRegressionTrainer()), "random:count=1");
        givesSmallValidSets(
                TribuoBackend.classifier(seed -> new CARTClassificationTrainer(2, 1f, seed)), "random:count=1");
    }

    @Test
    void aTrainedModelKeepsItsProbabilitiesUnderTheirNames() throws IOException {
        org.tribuo.Model<Label> trained = new LogisticRegressionTrainer().train(examples(300, 3));
        ProbabilityLearner learner = TribuoBackend.pretrainedClassifier(trained);
        Dataset one = TribuoBackend.labelled(examples(3, 4));

        assertThat(learner.fitProbabilities(one, 1).predict(one.rows())[0][1])
                .isEqualTo(trained.predict(examples(3, 4).getExample(0))
                        .getOutputScores()
                        .get("pear")
                        .getScore());
        givesSmallValidSets(learner, "all");
    }

    @Test
    void aModelWithoutProbabilitiesIsRefused() {
        MultiSplit plan = MultiSplit.builder()
                .learner(TribuoBackend.classifier(seed -> new LinearSGDTrainer(new Hinge(), new AdaGrad(1), 2, seed)))
                .build();

        assertThatThrownBy(() -> plan.fit(TribuoBackend.labelled(examples(30, 1))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no probabilities");
    }
}
