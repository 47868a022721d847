package io.multisplit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.Guice;
import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Interval;
import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.data.TargetDomain;
import io.multisplit.evaluation.LambdaCheck;
import io.multisplit.guice.MultiSplitModule;
import io.multisplit.internal.plan.TargetMap;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Model;
import io.multisplit.spi.Provider;
import io.multisplit.spi.Rule;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Bounds, whole numbers and transforms, under every rule and method. */
class TargetDomainTest {
    private static final TargetDomain COUNTS =
            TargetDomain.ANY.withMin(0).withMax(6).withIntegers();

    private static Dataset counts(int size, long seed) {
        Random random = new Random(seed);
        double[][] x = new double[size][1];
        double[] y = new double[size];
        for (int i = 0; i < size; i++) {
            x[i][0] = random.nextDouble();
            y[i] = Math.min(6, Math.floor(-3 * x[i][0] * Math.log(random.nextDouble())));
        }
        return Dataset.of(x, y);
    }

    private static Predictor predictor(String method, TargetDomain domain, Dataset data) {
        MultiSplit.Builder builder = MultiSplit.builder()
                .learner(method.equals("grid") ? "ridge" : "ridge:penalty=1")
                .target(domain);
        if (method.equals("full") || method.equals("grid")) {
            return FullConformal.of(builder.build()).withGrid(20).predictor(data, 0.2);
        }
        Rule rule = Catalog.load().rule(method);
        return builder.splits(rule.defaultSplit()).build().fit(data).predictor(rule, 0.2);
    }

    static Stream<String> methods() {
        return Stream.concat(Catalog.load().rules().stream().map(Provider::name), Stream.of("full", "grid"));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aSetKeepsExactlyItsPossibleValues(String method) {
        Rows test = counts(25, 2).rows();
        List<Prediction> plain =
                predictor(method, TargetDomain.ANY, counts(60, 1)).predictWithPoints(test);
        Predictor predictor = predictor(method, COUNTS, counts(60, 1));
        List<Prediction> cut = predictor.predictWithPoints(test);
        for (int row = 0; row < test.size(); row++) {
            for (int y = 0; y <= 6; y++) {
                assertThat(cut.get(row).set().contains(y))
                        .isEqualTo(plain.get(row).set().contains(y));
            }
            assertThat(cut.get(row).set().intervals())
                    .allMatch(piece -> COUNTS.objection(piece.lower()).isEmpty()
                            && COUNTS.objection(piece.upper()).isEmpty());
            assertThat(cut.get(row).point())
                    .isEqualTo(Math.max(0, plain.get(row).point()));
        }
        assertThat(predictor.ballots(test, 0)).noneMatch(ballot -> ballot.lower() < 0);
        assertThat(predictor.guarantee().assumptions())
                .contains("every target is a whole number and at least 0 and at most 6");
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aTransformEqualsAFitOnThatScale(String method) {
        Dataset data = counts(60, 1);
        Rows test = counts(10, 2).rows();
        List<Prediction> byHand = predictor(
                        method,
                        TargetDomain.ANY,
                        Dataset.of(
                                data.rows(),
                                Arrays.stream(data.targets())
                                        .map(StrictMath::log1p)
                                        .toArray()))
                .predictWithPoints(test);
        List<Prediction> mapped = predictor(method, TargetDomain.ANY.withTransform(TargetDomain.Transform.LOG1P), data)
                .predictWithPoints(test);
        for (int row = 0; row < test.size(); row++) {
            assertThat(mapped.get(row).point())
                    .isCloseTo(Math.expm1(byHand.get(row).point()), within(1e-12));
            assertThat(mapped.get(row).set().lower())
                    .isCloseTo(Math.expm1(byHand.get(row).set().lower()), within(1e-12));
            assertThat(mapped.get(row).set().upper())
                    .isCloseTo(Math.expm1(byHand.get(row).set().upper()), within(1e-12));
        }
    }

    @ParameterizedTest
    @EnumSource(TargetDomain.Transform.class)
    void aTargetOnAnEndStaysInsideAtAnySize(TargetDomain.Transform transform) {
        TargetMap map = new TargetMap(TargetDomain.ANY.withTransform(transform));
        Random random = new Random(1);
        for (int draw = 0; draw < 100_000; draw++) {
            double y = Math.exp(random.nextGaussian() * (draw % 2 == 0 ? 1 : 120));
            assertThat(map.set(PredictionSet.of(map.forward(y), map.forward(y))).contains(y))
                    .as("%s", y)
                    .isTrue();
        }
    }

    @Test
    void whatNoTargetCanReachVanishes() {
        TargetMap root = new TargetMap(TargetDomain.ANY.withTransform(TargetDomain.Transform.SQRT));
        assertThat(root.set(PredictionSet.of(-3, -1)).isEmpty()).isTrue();
        assertThat(root.set(PredictionSet.of(-3, 0))).isEqualTo(PredictionSet.of(0, 0));
        assertThat(new TargetMap(COUNTS)
                        .set(PredictionSet.of(List.of(new Interval(-1.45, 3.58), new Interval(4.1, 4.9)))))
                .isEqualTo(PredictionSet.of(0, 3));
        assertThat(new TargetMap(COUNTS.withTransform(TargetDomain.Transform.LOG)).set(PredictionSet.wholeLine()))
                .isEqualTo(PredictionSet.of(1, 6));
    }

    @Test
    void readyMadePredictionsAreInTheTargetsUnits() {
        MultiSplit.Builder builder = MultiSplit.builder()
                .learner(Learners.pretrained(Model.perRow(row -> row[0])))
                .splits(Splits.all())
                .target(TargetDomain.ANY.withTransform(TargetDomain.Transform.LOG));
        Predictor predictor = builder.build()
                .fit(Dataset.of(new double[][] {{10}, {100}, {1000}}, new double[] {20, 50, 1000}))
                .predictor(Rules.single(), 0.25);
        assertThat(predictor.predict(8).lower()).isCloseTo(4, within(1e-12));
        assertThat(predictor.predict(8).upper()).isCloseTo(16, within(1e-12));
        assertThatThrownBy(() -> predictor.predict(-1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cannot map the ready-made prediction -1");
    }

    @Test
    void theLambdaCheckCountsOnTheScaleOfTheFit() {
        Dataset data = counts(100, 1);
        Dataset test = counts(300, 2);
        UnaryOperator<Dataset> roots = some -> Dataset.of(
                some.rows(), Arrays.stream(some.targets()).map(Math::sqrt).toArray());
        assertThat(LambdaCheck.of(
                                predictor(
                                        "leftskewed",
                                        TargetDomain.ANY.withTransform(TargetDomain.Transform.SQRT),
                                        data),
                                test)
                        .conditions())
                .isEqualTo(
                        LambdaCheck.of(predictor("leftskewed", TargetDomain.ANY, roots.apply(data)), roots.apply(test))
                                .conditions());
    }

    @Test
    void guiceSetsTheDomain() {
        MultiSplit plan = Guice.createInjector(new MultiSplitModule() {
                    @Override
                    protected void configureSplits() {
                        target(COUNTS);
                    }
                })
                .getInstance(MultiSplit.class);
        assertThat(plan.fit(counts(60, 1))
                        .predictor(Rules.majority(), 0.1)
                        .predict(0.1)
                        .lower())
                .isZero();
    }

    @Test
    void contradictionsAreRefused() {
        Dataset data = Dataset.of(new double[3][1], new double[] {1, 0, 2.5});
        Map.of(
                        COUNTS,
                        "row 3: the target 2.5 is not a whole number",
                        TargetDomain.ANY.withMin(0.5),
                        "row 2: the target 0 is below the stated minimum 0.5",
                        TargetDomain.ANY.withMax(2),
                        "row 3: the target 2.5 is above",
                        TargetDomain.ANY.withTransform(TargetDomain.Transform.LOG),
                        "use log1p or sqrt")
                .forEach((domain, message) -> Stream.of("majority", "full")
                        .forEach(method -> assertThatThrownBy(() -> predictor(method, domain, data))
                                .isInstanceOf(InputException.class)
                                .hasMessageContaining(message)));
        assertThatThrownBy(() -> COUNTS.withMin(7)).hasMessageContaining("no target can be");
        assertThatThrownBy(() -> COUNTS.withMin(0.2).withMax(0.8)).hasMessageContaining("no target can be");
        assertThatThrownBy(() -> COUNTS.withMax(Double.NaN)).hasMessageContaining("must be a number");
    }
}
