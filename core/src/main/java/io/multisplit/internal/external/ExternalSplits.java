package io.multisplit.internal.external;

import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Prediction;
import io.multisplit.data.Rows;
import io.multisplit.internal.calibration.CalibrationScores;
import io.multisplit.internal.calibration.Calibrations;
import io.multisplit.internal.calibration.KeptRadii;
import io.multisplit.internal.engine.BandBlock;
import io.multisplit.internal.engine.PreparedRule;
import io.multisplit.internal.engine.RunDesign;
import io.multisplit.internal.learner.Pretrained;
import io.multisplit.internal.plan.NamedPart;
import io.multisplit.internal.plan.Plan;
import io.multisplit.internal.plan.Recipe;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.FittedScore;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Rule;
import io.multisplit.spi.RuleProvider;
import io.multisplit.spi.Score;
import io.multisplit.spi.SplitStrategy;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Splits whose models and scores stay in another system, such as Spark. That system supplies predictions, and the
 * scores at given ranks. The score's formula, the radii, the rules and the warnings are those of any other run. The
 * score sees each model as a ready-made one: it gets rows that hold the predictions, in one column per split.
 *
 * @param otherwise advice for error messages, on how to get what such splits cannot give, as in "fit with
 *     MultiSplitRegressor"
 */
public record ExternalSplits(RunDesign design, String otherwise) {
    private static final Dataset NO_ROWS = Dataset.of(new double[0][], new double[0]);
    private static final String USUAL_ALPHAS = "0.001, 0.005, 0.025 and each hundredth up to 0.5";

    /** Describes splits of the given calibration sizes. Refuses a score that needs more than point predictions. */
    public static ExternalSplits of(
            Catalog catalog, String score, long seed, long rows, long[] sizes, String otherwise) {
        NamedPart<Score> named = NamedPart.of(score, catalog::score);
        String refusal = "the score " + score + " needs more than a regressor's point predictions; use absolute, signed"
                + " or relative, or " + otherwise;
        if (named.part().needsQuantiles()) {
            throw new InputException(refusal);
        }
        try {
            named.part().check(column(0), NO_ROWS);
        } catch (InputException e) {
            throw new InputException(refusal, e);
        }
        Learner elsewhere = (training, unused) -> {
            throw new IllegalStateException("these splits are fitted by another system");
        };
        SplitStrategy drawnElsewhere = request -> {
            throw new IllegalStateException("these splits are drawn by another system");
        };
        Plan plan = new Plan(
                new NamedPart<>(drawnElsewhere, "by key", false),
                List.of(new Recipe(OptionalInt.empty(), Optional.empty(), NamedPart.of(elsewhere), named)),
                seed,
                catalog);
        return new ExternalSplits(
                RunDesign.plain(
                        plan,
                        KeptRadii.capped(rows),
                        Arrays.stream(sizes).mapToInt(KeptRadii::capped).toArray()),
                otherwise);
    }

    /** Returns these splits with the number of rows that were left out for having no target. */
    public ExternalSplits withLeftOutRows(int count) {
        return new ExternalSplits(
                new RunDesign(
                        design.plan(), design.strata(), design.rows(), design.calibrationSizes(), false, false, count),
                otherwise);
    }

    private static Learner column(int place) {
        return new Pretrained(predictions -> predictions.column(place));
    }

    private Score score() {
        return design.plan().recipes().get(0).score().part();
    }

    private FittedScore fitted(int split, int column) {
        return score().fit(column(column), NO_ROWS, design.plan().fittingSeed(split));
    }

    /** Scores some of a split's calibration rows, whose only feature is its model's prediction. */
    public CalibrationScores scores(int split, Dataset predicted) {
        score().check(column(0), predicted);
        return CalibrationScores.of(
                fitted(split, 0).bands(predicted.rows()),
                predicted::target,
                IntStream.range(0, predicted.size()).toArray(),
                score().tails(),
                false);
    }

    /** Returns what to keep of a split's scores, to serve some levels. */
    public KeptRadii keep(long size, List<Fraction> levels, KeptRadii.OrderStatistics scores) {
        return KeptRadii.of(size, score().tails(), levels, scores);
    }

    /** Returns the levels at which a rule asks for radii. Refuses a rule that has no proof here, or asks for more. */
    public Set<Fraction> levels(String rule, Fraction alpha) {
        Set<Fraction> asked = new TreeSet<>();
        double[] any = {0};
        List<KeptRadii> blank = Arrays.stream(design.calibrationSizes())
                .mapToObj(size -> new KeptRadii(size, any, any))
                .toList();
        prepare(rule, alpha, blank, level -> {
            asked.add(level);
            return 0;
        });
        return asked;
    }

    /**
     * Returns the levels whose radii a fit should keep: those of this rule and alpha, and those of other usual rules
     * and alphas, in case the user switches later. The extra ones cost no further pass over the data.
     */
    public List<Fraction> levelsToKeep(String rule, Fraction alpha) {
        Set<Fraction> levels = levels(rule, alpha);
        List<Fraction> alphas = Stream.concat(
                        Stream.of(alpha, Fraction.of(1, 1000), Fraction.of(1, 200), Fraction.of(1, 40)),
                        IntStream.rangeClosed(1, 50).mapToObj(hundredths -> Fraction.of(hundredths, 100)))
                .toList();
        Stream.concat(Stream.of(rule), design.plan().catalog().rules().stream().map(RuleProvider::name))
                .forEach(name -> alphas.forEach(other -> {
                    try {
                        levels.addAll(levels(name, other));
                    } catch (InputException e) {
                        // This rule and alpha cannot be served. The user gets the reason if they ever choose them.
                    }
                }));
        return List.copyOf(levels);
    }

    /** Prepares a rule from the radii that were kept at some levels, and refuses one that needs another level. */
    public PreparedRule prepare(String rule, Fraction alpha, List<Fraction> levels, List<KeptRadii> kept) {
        return prepare(rule, alpha, kept, level -> {
            int place = levels.indexOf(level);
            if (place < 0) {
                throw new InputException("the rule " + rule + " at alpha = " + alpha
                        + " needs radii that this fit did not keep; set both on the estimator and fit again. A fit"
                        + " serves its own rule and those without settings, at its own alpha and at " + USUAL_ALPHAS);
            }
            return place;
        });
    }

    private PreparedRule prepare(String spec, Fraction alpha, List<KeptRadii> kept, ToIntFunction<Fraction> placeOf) {
        Rule rule = design.plan().catalog().rule(spec);
        try {
            rule.guarantee(design, alpha);
        } catch (InputException e) {
            throw new InputException(
                    e.getMessage() + ". Here the rows are split by key; for other splits, or a rule that needs every"
                            + " calibration score, " + otherwise,
                    e);
        }
        Supplier<InputException> needsScores = () -> new InputException("the rule " + spec
                + " needs every calibration score on one machine; use a vote such as majority, or " + otherwise);
        return new PreparedRule(
                design,
                new Calibrations(kept.stream()
                        .map(split -> split.calibration(score().tails(), placeOf, needsScores))
                        .toList()),
                rule,
                alpha);
    }

    /** Returns what predicts from rows that hold each split's prediction. */
    public Function<Rows, List<Prediction>> predictor(PreparedRule rule) {
        List<FittedScore> scores = IntStream.range(0, design.splits())
                .mapToObj(split -> fitted(split, split))
                .toList();
        return rows -> {
            BandBlock block = new BandBlock(
                    0, rows, scores.stream().map(score -> score.bands(rows)).toList());
            return rule.predictions(block, rule.points(block));
        };
    }
}
