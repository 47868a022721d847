package io.multisplit.guice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Inject;
import io.multisplit.Fixtures;
import io.multisplit.MultiSplit;
import io.multisplit.Predictor;
import io.multisplit.Rules;
import io.multisplit.Scores;
import io.multisplit.SplitGroup;
import io.multisplit.data.Dataset;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class MultiSplitModuleTest {
    record Offset(double value) {}

    static final class Injected implements Learner {
        private final Offset offset;

        @Inject
        Injected(Offset offset) {
            this.offset = offset;
        }

        @Override
        public Model fit(Dataset training, long seed) {
            return Model.perRow(row -> offset.value());
        }
    }

    private static MultiSplitModule module(Consumer<MultiSplitModule> body) {
        return new MultiSplitModule() {
            @Override
            protected void configureSplits() {
                body.accept(this);
            }
        };
    }

    @Test
    void aLambdaAndAnInjectedLearnerRunInOneFit() {
        Learner lambda = (training, seed) -> Model.perRow(row -> 1);
        MultiSplit wired = Guice.createInjector(
                        module(m -> m.splits(2).learner(lambda)),
                        module(m -> {
                            m.splits(3).calibration(0.3).learner(Injected.class).score(Scores.signed());
                            m.seed(5);
                        }),
                        binder -> binder.bind(Offset.class).toInstance(new Offset(4)))
                .getInstance(MultiSplit.class);
        MultiSplit built = MultiSplit.builder()
                .seed(5)
                .group(SplitGroup.of(2).learner(lambda))
                .group(SplitGroup.of(3)
                        .calibration(0.3)
                        .learner(new Injected(new Offset(4)))
                        .score("signed"))
                .build();
        Dataset data = Fixtures.linear(100, 1, 1);

        Predictor predictor = wired.fit(data).predictor(Rules.majority(), 0.3);

        assertThat(predictor.ballots(data.rows(), 0))
                .hasSize(5)
                .isEqualTo(built.fit(data).predictor(Rules.majority(), 0.3).ballots(data.rows(), 0));
        assertThat(predictor.ballots(data.rows(), 0).get(0))
                .matches(set -> Math.abs(set.lower() + set.upper() - 2) < 1e-12);
        assertThat(predictor.predictWithPoints(data.rows()).get(0).point()).isEqualTo(4);
    }

    @Test
    void equalGroupsAreAllKept() {
        MultiSplit plan = Guice.createInjector(module(m -> m.splits(2)), module(m -> m.splits(2)))
                .getInstance(MultiSplit.class);
        assertThat(plan.fit(Fixtures.linear(20, 1, 1)).size()).isEqualTo(4);
    }

    @Test
    void faultsArriveTogetherWhenTheInjectorIsMade() {
        assertThatThrownBy(() -> Guice.createInjector(module(m -> m.splits(1).learner("rigde")), module(m -> m.splits(1)
                        .score("cqr:gamma=2"))))
                .isInstanceOf(CreationException.class)
                .hasMessageContainingAll("did you mean 'ridge'", "gamma must be");
        assertThatThrownBy(() -> Guice.createInjector(module(m -> m.seed(1)), module(m -> m.seed(2))))
                .isInstanceOf(CreationException.class)
                .hasMessageContaining("seed");
    }
}
