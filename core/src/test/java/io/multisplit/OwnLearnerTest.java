package io.multisplit;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.evaluation.Evaluation;
import io.multisplit.evaluation.Method;
import io.multisplit.spi.Downdater;
import io.multisplit.spi.Guarantee;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.Score;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A score gets the learner that the user gave, and the work that splits share still reaches it. */
class OwnLearnerTest {
    private static final Dataset DATA = Fixtures.linear(1200, 2, 1);

    @ParameterizedTest
    @ValueSource(strings = {"random", "kfold", "loo", "bootstrap"})
    void aScoreGetsTheVeryObjectThatTheUserGave(String splits) {
        Learner ridge = Learners.ridge();
        Set<Learner> seen = ConcurrentHashMap.newKeySet();
        Score watching = (learner, training, seed) -> {
            seen.add(learner);
            return Scores.absolute().fit(learner, training, seed);
        };

        MultiSplit.builder()
                .learner(ridge)
                .score(watching)
                .splits(splits)
                .build()
                .fit(DATA);

        assertThat(seen).containsExactly(ridge);
    }

    @ParameterizedTest
    @CsvSource({"absolute, 0", "signed, 0", "relative, 0", "normalized, 10"})
    void theBundledScoresUseADowndaterForAllButOtherTargets(String score, int freshFits) {
        AtomicInteger fits = new AtomicInteger();
        Learner counting = new Learner() {
            @Override
            public Model fit(Dataset training, long seed) {
                fits.incrementAndGet();
                return Model.perRow(row -> 1);
            }

            @Override
            public Optional<Downdater> downdater(Dataset all) {
                return Optional.of(rows -> Optional.of(Model.perRow(row -> 1)));
            }
        };

        MultiSplit.builder()
                .learner(counting)
                .score(score)
                .splits("kfold")
                .build()
                .fit(Fixtures.targets(Fixtures.oneTo(50)));

        assertThat(fits).hasValue(freshFits);
    }

    @Test
    void drawnSplitsAreCheckedAndFittedWithoutBeingDrawnAgain() {
        AtomicInteger draws = new AtomicInteger();
        MultiSplit plan = MultiSplit.builder()
                .splits(request -> {
                    draws.incrementAndGet();
                    return Splits.random(3).splits(request);
                })
                .build();

        DrawnSplits drawn = plan.draw(DATA);
        Guarantee before = drawn.guarantee(Rules.majority(), Fraction.of(1, 10));

        assertThat(drawn.fit(Progress.NONE).predictor(Rules.majority(), 0.1).guarantee())
                .isEqualTo(before);
        assertThat(draws).hasValue(1);

        List<Predictor> first = new ArrayList<>();
        Evaluation evaluation = Evaluation.repeated(DATA, 100, 4);
        Method majority = Method.of(plan, Rules.majority(), 0.1);
        evaluation.run(List.of(majority, Method.of(plan, Rules.single(), 0.2)), Progress.NONE, first::addAll);

        assertThat(draws).as("once more for each repeat").hasValue(5);
        assertThat(first.get(0).predict(1, 2))
                .isEqualTo(evaluation.firstPredictor(majority).predict(1, 2));
    }
}
