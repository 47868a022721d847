package io.multisplit.internal.ahead;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.ahead.Origin.Example;
import io.multisplit.internal.ahead.OriginFolds.Fold;
import io.multisplit.internal.engine.FitsFromSums;
import io.multisplit.internal.numerics.Select;
import io.multisplit.internal.plan.NamedPart;
import io.multisplit.internal.plan.Plan;
import io.multisplit.internal.plan.Recipe;
import io.multisplit.internal.ridge.Ridge;
import io.multisplit.internal.track.Band;
import io.multisplit.internal.track.SeriesFits;
import io.multisplit.spi.Learner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Forecasts all series at one lead, which is a number of steps ahead. It learns from examples made at past
 * {@link Origin}s of all series, and measures its errors out of sample to size the sets. An instance is used once.
 */
final class Lead {
    private static final int FEWEST_TO_LEARN = 24;

    /** There are several fits for each lead, so a learner that is not linear gets a sample of the examples. */
    private static final int MOST_FOR_SLOW_LEARNERS = 1500;

    /**
     * Replaces a ridge that would tune its own penalty. Neighbouring examples share outcomes, which misleads ridge's
     * cross-validation into too weak a penalty.
     */
    private static final NamedPart<Learner> STEADY_RIDGE = NamedPart.of(new Ridge.Entry().create("penalty=30"));

    /** Learns the logarithm of an error's size. */
    private static final Learner SIZES = new Ridge.Entry().create("penalty=100");

    /**
     * The least share of the learner's correction that is trusted. Series rise and fall together, so a small gain out
     * of sample is partly luck. The trust grows with the share of the error that the correction explains.
     */
    private static final double LEAST_TRUST = 0.7;

    private final List<Example> examples;
    private final double[] targets;
    private final OriginFolds folds;

    /** The folds, and last the fit on the whole past that forecasts the future. */
    private final List<Fold> fits;

    /** Each example's forecast, as a distance from its simple forecast in units of its scale. */
    private final Band[] bands;

    /** The first {@code past} examples have a known target. The others are the ones to forecast. */
    Lead(int lead, List<Example> examples, int past) {
        this.examples = examples;
        targets = each(past, i -> examples.get(i).target());
        int[] series = new int[past];
        int[] ages = new int[past];
        Arrays.setAll(series, i -> examples.get(i).origin().series);
        Arrays.setAll(ages, i -> examples.get(i).origin().age());
        folds = OriginFolds.of(series, ages, lead);
        fits = new ArrayList<>(folds.all());
        fits.add(new Fold(
                IntStream.range(0, past).toArray(),
                IntStream.range(past, examples.size()).toArray()));
        bands = new Band[examples.size()];
    }

    /** Returns the forecasts, in the order of their examples. */
    List<Panel.Outlook> forecast(Plan plan) {
        boolean learns = fits.stream().allMatch(fold -> fold.training().length >= FEWEST_TO_LEARN);
        if (learns) {
            learn(plan.withRecipes(Lead::steadied));
        } else {
            Arrays.fill(bands, Band.around(0));
        }
        if (learns && folds.keepSeriesWhole()) {
            size();
        }
        Margins margins = new Margins(tested(), bands, targets);
        List<Panel.Outlook> outlooks = new ArrayList<>();
        for (int i = targets.length; i < bands.length; i++) {
            Example example = examples.get(i);
            outlooks.add(new Panel.Outlook(bands[i].times(example.scale()).plus(example.centre()), margins, learns));
        }
        return outlooks;
    }

    private static Recipe steadied(Recipe recipe) {
        return recipe.learner().part() instanceof Ridge ridge && !ridge.isLinear()
                ? new Recipe(recipe.count(), recipe.calibration(), STEADY_RIDGE, recipe.score(), recipe.encoded())
                : recipe;
    }

    /** Returns the past examples that have been forecast out of sample. */
    private int[] tested() {
        return OriginFolds.where(targets.length, i -> bands[i] != null);
    }

    /** Trains the learner to predict how far each outcome lies from its simple forecast, and fills in the bands. */
    private void learn(Plan plan) {
        Rows rows = rows(Example::features);
        boolean isLinear =
                plan.recipes().stream().allMatch(recipe -> recipe.learner().part() instanceof FitsFromSums);
        // Extreme targets are clipped. The bound is raised if they are common, as the effects of a sale may be.
        int past = targets.length;
        double bound =
                Math.max(Origin.FARTHEST, Select.nth(each(past, i -> Math.abs(targets[i])), past, (int) (0.97 * past)));
        double[] cut = each(past, i -> Math.max(-bound, Math.min(bound, targets[i])));
        Dataset data = Dataset.of(rows.slice(0, past), cut);
        for (Fold fold : fits) {
            Dataset training = data.select(fold.training());
            List<Band> found = Band.of(
                    SeriesFits.fit(plan, isLinear ? training : sample(training), 1), rows.select(fold.served()), 1);
            for (int i = 0; i < found.size(); i++) {
                bands[fold.served()[i]] = found.get(i);
            }
        }
        temper(cut);
    }

    private static Dataset sample(Dataset data) {
        int size = Math.min(data.size(), MOST_FOR_SLOW_LEARNERS);
        return SeriesFits.inStretches(data.select(
                IntStream.range(0, size).map(i -> i * data.size() / size).toArray()));
    }

    /**
     * Shrinks the learner's corrections to the share that helped out of sample. It also clips them to the range of the
     * corrections that were tested.
     */
    private void temper(double[] wanted) {
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        double products = 0;
        double squares = 0;
        double total = 0;
        for (int i : tested()) {
            range.accept(bands[i].point());
            products += bands[i].point() * wanted[i];
            squares += bands[i].point() * bands[i].point();
            total += wanted[i] * wanted[i];
        }
        double slope = products > 0 ? products / squares : 0;
        double explained = products > 0 ? slope * products / total : 0;
        double kept = Math.min(1, slope) * Math.min(1, LEAST_TRUST + explained);
        for (int i = 0; i < bands.length; i++) {
            if (bands[i] != null) {
                bands[i] = bands[i].plus(kept * within(range, bands[i].point()) - bands[i].point());
            }
        }
    }

    /** Learns how far the outcomes fall on each side of the forecast, so that calm series get narrow bands and wild ones wide. */
    private void size() {
        double[] errors = each(targets.length, i -> {
            double error = targets[i] - bands[i].point();
            return error / (error < 0 ? bands[i].below() : bands[i].above());
        });
        // The offset keeps errors near 0 from ruling the logarithms.
        double offset = 0.3 * Smoothed.mean(each(errors.length, i -> Math.abs(Origin.cut(errors[i]))), 1) + 1e-9;
        double[] logs = each(errors.length, i -> StrictMath.log(Math.abs(errors[i]) + offset));
        DoubleSummaryStatistics range = Arrays.stream(logs).summaryStatistics();
        Rows clues = rows(Example::clues);
        Dataset data = Dataset.of(clues.slice(0, logs.length), logs);
        for (Fold fold : fits) {
            Dataset training = data.select(fold.training());
            double[][] sides = new double[2][];
            for (int side = 0; side < 2; side++) {
                boolean isBelow = side == 0;
                int[] own = OriginFolds.where(training.size(), i -> (errors[fold.training()[i]] < 0) == isBelow);
                sides[side] = SIZES.fit(own.length < FEWEST_TO_LEARN ? training : training.select(own), 0)
                        .predict(clues.select(fold.served()));
            }
            for (int i = 0; i < fold.served().length; i++) {
                Band band = bands[fold.served()[i]];
                bands[fold.served()[i]] = new Band(
                        band.point(),
                        band.low(),
                        band.high(),
                        band.below() * StrictMath.exp(within(range, sides[0][i])),
                        band.above() * StrictMath.exp(within(range, sides[1][i])));
            }
        }
    }

    private static double within(DoubleSummaryStatistics range, double value) {
        return Math.max(range.getMin(), Math.min(range.getMax(), value));
    }

    private Rows rows(Function<Example, double[]> values) {
        double[][] rows = new double[examples.size()][];
        Arrays.setAll(rows, i -> values.apply(examples.get(i)));
        return Rows.of(rows);
    }

    private static double[] each(int size, IntToDoubleFunction value) {
        double[] values = new double[size];
        Arrays.setAll(values, value);
        return values;
    }
}
