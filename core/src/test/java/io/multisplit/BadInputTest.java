package io.multisplit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Split;
import io.multisplit.spi.SplitSequence;
import io.multisplit.spi.SplitStrategy;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad input is refused with its cause, and before any fitting. */
class BadInputTest {
    private static final Dataset DATA = Fixtures.linear(20, 2, 1);
    private static final Learner NEVER = (training, seed) -> {
        throw new UnsupportedOperationException("fitting must not start");
    };

    private static void refused(ThrowingCallable call, String... words) {
        assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContainingAll(words);
    }

    private static MultiSplit.Builder plan() {
        return MultiSplit.builder().learner(NEVER);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "random | majority | 0 | strictly between 0 and 1",
                "random | majority | 1 | strictly between 0 and 1",
                "random | majority | -0.1 | strictly between 0 and 1",
                "random | majority | ten | is not a number",
                "random | majority | 1/0 | is not a number",
                "random | majority | 1e-999999999 | is not a number",
                "random | vote:tau=0.99 | 0.1 | tau must be from 0 to 50/51",
                "random | vote:tau=-1 | 0.1 | tau must be a number in [0, 1)",
                "random | vote:lambda=1.5 | 0.1 | lambda must be a whole number",
                "random | vote:lambda=-1 | 0.1 | lambda must be a whole number",
                "random:count=10 | vote:tau=0,lambda=10 | 0.5 | choose lambda from 0 to 9",
                "random:count=10 | leftskewed | 0.1 | odd number of splits, not 10",
                "random | majorty | 0.1 | (did you mean 'majority'?); choose from bonferroni",
                "random | majority:tau=1 | 0.1 | takes no parameters",
                "random | vote:tua=0.5 | 0.1 | choose from tau, lambda",
                "random | vote:tau | 0.1 | write tau=VALUE",
                "random | vote:tau=0.1,tau=0.2 | 0.1 | tau is given twice",
                "random:calibration=20 | majority | 0.1 | training part empty",
                "random:calibration=0.01 | majority | 0.1 | calibration part empty",
                "random:calibration=1.5 | majority | 0.1 | a whole number of rows",
                "random:count=0 | majority | 0.1 | from 1 to 100000",
                "kfold:folds=21 | majority | 0.1 | at most 20 folds",
                "all | majority | 0.1 | empty training part",
                "random | cv-plus | 0.1 | proven only for folds",
                "bootstrap | cross-conformal | 0.1 | proven only for folds",
                "kfold | jackknife-plus | 0.1 | one fold per row",
                "random | jackknife-plus-after-bootstrap | 0.1 | only for the split bootstrap"
            })
    void settings(String splits, String rule, String alpha, String words) {
        refused(
                () -> plan().splits(splits)
                        .build()
                        .guarantee(DATA, Catalog.load().rule(rule), Fraction.parse(alpha)),
                words);
    }

    @Test
    void faultySplitsOfACustomStrategy() {
        Map.of(
                        "both trains and calibrates on row 2", Split.of(new int[] {0, 1}, new int[] {1, 2}),
                        "calibrates on row 3 twice", Split.holdingOut(20, 2, 2),
                        "empty calibration part", Split.holdingOut(20),
                        "empty training part", Split.of(new int[0], new int[] {1}),
                        "names row 21", Split.holdingOut(21, 3))
                .forEach((words, split) -> refused(
                        () -> plan().splits(
                                        request -> SplitSequence.of(3, b -> b < 2 ? Split.holdingOut(20, b) : split))
                                .build()
                                .fit(DATA),
                        "split 3",
                        words));
    }

    @Test
    void foldsThatTrainOnLessThanTheRestAreNoPartition() {
        SplitStrategy thinned = request -> SplitSequence.of(20, b -> Split.of(new int[] {(b + 1) % 20}, new int[] {b}));
        refused(
                () -> plan().splits(thinned).build().guarantee(DATA, Rules.cvPlus(), Fraction.of(0.1)),
                "proven only for folds");
    }

    @Test
    void aPlanReportsAllItsFaultsTogether() {
        refused(
                () -> MultiSplit.builder()
                        .learner("rigde")
                        .score("cqr:gamma=0.5")
                        .splits("folds")
                        .build(),
                "did you mean 'ridge'",
                "gamma must be",
                "unknown split 'folds'");
    }

    @Test
    void plans() {
        refused(() -> plan().score(Scores.cqr(0.1)).build(), "needs quantiles", "these can: column");
        refused(
                () -> plan().learner(NEVER)
                        .learner(NEVER)
                        .score("absolute")
                        .score("signed")
                        .build(),
                "3 learners and 2 scores");
        refused(() -> plan().learner(NEVER).splits("random:count=1").build().fit(DATA), "only 1 split;");
        refused(() -> plan().group(SplitGroup.of(3)).build(), "groups of splits");
        refused(
                () -> MultiSplit.builder()
                        .group(SplitGroup.of(3))
                        .group(SplitGroup.inTurn())
                        .build(),
                "for every group");
        refused(
                () -> MultiSplit.builder()
                        .group(SplitGroup.of(3))
                        .splits("random:count=5")
                        .build()
                        .fit(DATA),
                "add up to 3",
                "gives 5");
        refused(
                () -> MultiSplit.builder()
                        .group(SplitGroup.of(3).calibration(0.2))
                        .splits("kfold")
                        .build(),
                "fixes its own calibration sizes");
        refused(() -> plan().score(Scores.relative()).build().fit(DATA), "positive targets");
        refused(
                () -> MultiSplit.builder()
                        .learner("column:name=p")
                        .splits("all")
                        .build()
                        .fit(DATA),
                "no feature 'p'");
        refused(() -> MultiSplit.builder().learner("column:lower=p").build(), "column:lower=COL,upper=COL");
        refused(
                () -> MultiSplit.builder()
                        .learner(Fixtures.constant(0))
                        .score("normalized")
                        .build()
                        .fit(DATA),
                "ready-made");
        refused(() -> Learners.ridge(-1, true), "penalty must be");
        refused(() -> plan().threads(0), "at least 1");
    }

    @Test
    void data() {
        refused(() -> Rows.of(new double[] {1, 2}, new double[] {3, Double.NaN}), "row 2, feature 2 is NaN");
        refused(() -> Rows.allowingMissing(new double[] {Double.POSITIVE_INFINITY}), "must be finite");
        refused(() -> Rows.of(new double[2], new double[3]), "row 2 has 3 features");
        refused(() -> Dataset.of(new double[2][1], new double[] {0, Double.NaN}), "target of row 2");
        refused(() -> Dataset.of(new double[2][1], new double[3]), "2 rows but 3 targets");
        refused(() -> plan().build().fit(Dataset.of(new double[0][], new double[0])), "no rows");
        refused(() -> Rows.of(new double[1]).withWeights(-1), "at least 0");
        refused(() -> Rows.of(new double[1]).withWeights(Double.NaN), "finite");
        refused(
                () -> plan().build().fit(Fixtures.relabel(DATA, rows -> rows.withWeights(new double[20]))),
                "all weights are 0");
    }

    @Test
    void rowsThatDoNotMatchTheFit() {
        Function<UnaryOperator<Rows>, Predictor> fit = labels ->
                MultiSplit.builder().build().fit(Fixtures.relabel(DATA, labels)).predictor(Rules.majority(), 0.5);
        Predictor plain = fit.apply(rows -> rows.withNames(List.of("a", "b")));
        refused(() -> plain.predict(1, 2, 3), "the fit has 2 features", "have 3");
        refused(() -> plain.predict(1, Double.NaN), "must be finite");
        refused(() -> plain.predict(Rows.allowingMissing(new double[] {1, Double.NaN})), "missing values");
        refused(() -> plain.predict(DATA.rows().withNames(List.of("b", "a"))), "same order");
        refused(() -> plain.predict(DATA.rows().withWeights(Fixtures.oneTo(20))), "would be ignored");
        refused(() -> fit.apply(rows -> rows.withWeights(Fixtures.oneTo(20))).predict(1, 2), "need weights too");
        refused(
                () -> fit.apply(rows ->
                                rows.withGroups(Collections.nCopies(20, "a").toArray(String[]::new)))
                        .predict(1, 2),
                "need groups too");
        assertThat(plain.predict(Rows.of())).isEmpty();
    }
}
