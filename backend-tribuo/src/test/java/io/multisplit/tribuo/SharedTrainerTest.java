package io.multisplit.tribuo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.oracle.labs.mlrg.olcut.provenance.Provenance;
import io.multisplit.MultiSplit;
import io.multisplit.Rules;
import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.PredictionSet;
import io.multisplit.spi.Learner;
import io.multisplit.testkit.internal.Curved;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.tribuo.Model;
import org.tribuo.Trainer;
import org.tribuo.common.tree.RandomForestTrainer;
import org.tribuo.ensemble.BaggingTrainer;
import org.tribuo.provenance.TrainerProvenance;
import org.tribuo.regression.Regressor;
import org.tribuo.regression.ensemble.AveragingCombiner;
import org.tribuo.regression.rtree.CARTRegressionTrainer;
import org.tribuo.regression.rtree.impurity.MeanSquaredError;

class SharedTrainerTest {
    private static final Dataset CURVED = Curved.draw(80, 1);

    private static CARTRegressionTrainer cart() {
        return new CARTRegressionTrainer(4, 5, 0, 0.5f, new MeanSquaredError(), 7);
    }

    private static Trainer<Regressor> forest(CARTRegressionTrainer cart, long seed) {
        return new RandomForestTrainer<>(cart, new AveragingCombiner(), 3, seed);
    }

    private static Trainer<Regressor> bagged(Trainer<Regressor> inner, long seed) {
        return new BaggingTrainer<>(inner, new AveragingCombiner(), 2, seed);
    }

    private static List<PredictionSet> sets(Learner learner, int threads) {
        return MultiSplit.builder()
                .learner(learner)
                .splits("random:count=5")
                .threads(threads)
                .build()
                .fit(CURVED)
                .predictor(Rules.majority(), 0.2)
                .predict(CURVED.rows().slice(0, 5));
    }

    @Test
    void aSharedInnerTrainerGivesTheSetsOfANewOne() {
        List<PredictionSet> expected = sets(TribuoBackend.learner(seed -> forest(cart(), seed)), 1);
        CARTRegressionTrainer shared = cart();
        Learner learner = TribuoBackend.learner(seed -> forest(shared, seed));
        for (int threads : new int[] {1, 1, 4}) {
            assertThat(sets(learner, threads)).isEqualTo(expected);
        }
        assertThat(shared.getInvocationCount()).isZero();
    }

    @Test
    void soDoesOneThatLiesDeeperAndHasBeenUsed() {
        CARTRegressionTrainer shared = cart();
        shared.setInvocationCount(3);
        Learner unshared = TribuoBackend.learner(seed -> {
            CARTRegressionTrainer own = cart();
            own.setInvocationCount(3);
            return bagged(forest(own, seed), seed);
        });
        assertThat(sets(TribuoBackend.learner(seed -> bagged(forest(shared, seed), seed)), 4))
                .isEqualTo(sets(unshared, 1));
    }

    @Test
    void oneThatCannotBeRewoundIsRefused() {
        Trainer<Regressor> shared = new Trainer<>() {
            private int fits;

            @Override
            public Model<Regressor> train(org.tribuo.Dataset<Regressor> data, Map<String, Provenance> run) {
                return new CARTRegressionTrainer(++fits).train(data, run);
            }

            @Override
            public Model<Regressor> train(org.tribuo.Dataset<Regressor> data, Map<String, Provenance> run, int count) {
                return train(data, run);
            }

            @Override
            public int getInvocationCount() {
                return fits;
            }

            @Override
            public TrainerProvenance getProvenance() {
                return cart().getProvenance();
            }
        };
        Learner learner = TribuoBackend.learner(seed -> bagged(shared, seed));
        learner.fit(CURVED, 1);
        assertThatThrownBy(() -> learner.fit(CURVED, 1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("make a new one");
    }
}
