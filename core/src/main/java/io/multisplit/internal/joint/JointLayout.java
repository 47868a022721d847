package io.multisplit.internal.joint;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.JointData;
import io.multisplit.data.Setting;
import io.multisplit.internal.crossfit.Folds;
import io.multisplit.internal.engine.Ensemble;
import io.multisplit.internal.engine.Fitter;
import io.multisplit.internal.engine.Layout;
import io.multisplit.internal.engine.RunDesign;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.plan.NamedPart;
import io.multisplit.internal.plan.Plan;
import io.multisplit.internal.score.LearningScore;
import io.multisplit.internal.split.RandomSplits;
import io.multisplit.spi.FitException;
import io.multisplit.spi.Refinement;
import io.multisplit.spi.Split;
import io.multisplit.spi.SplitOrigin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The plans of several targets, laid over the rows that have them all, with the same splits for each. Thread-safe. */
public final class JointLayout {
    /** A trial fit leaves out one of so many folds of a training part, and its scores there give the common unit. */
    private static final int FOLDS = 3;

    /** If the split has no training part, one row in this many is set aside to learn the common unit, up to a limit. */
    private static final int SET_ASIDE = 5;

    private static final int MOST_SET_ASIDE = 2000;

    private final JointData data;
    private final int[] complete;
    private final int threads;
    private final boolean setsAside;
    private final List<Layout> layouts;

    /** Draws and checks the splits. There is a plan for each target, and all have one strategy and seed. */
    public JointLayout(List<Plan> plans, JointData data, int threads) {
        this.data = data;
        this.threads = threads;
        complete = data.completeRows();
        if (complete.length == 0) {
            throw new InputException("no row has all the targets, so none can calibrate their joint sets");
        }
        if (complete.length < data.rows().size()
                && plans.get(0).strategy().part().origin() == SplitOrigin.LISTED) {
            throw new InputException("listed splits name their calibration rows, but a row that lacks a target cannot"
                    + " calibrate; remove such rows, or use " + Setting.SPLIT.to("random"));
        }
        List<Layout> asked = draw(plans);
        RunDesign first = asked.get(0).design();
        setsAside = first.calibrationSize(0) == first.rows();
        layouts = setsAside
                ? draw(plans.stream().map(plan -> withRowsAside(plan, first)).toList())
                : asked;
        IntStream.range(0, layouts.size()).forEach(this::check);
    }

    private List<Layout> draw(List<Plan> plans) {
        return IntStream.range(0, plans.size())
                .mapToObj(j -> naming(j, any -> new Layout(plans.get(j), data.dataset(j, complete), threads)))
                .toList();
    }

    private static Plan withRowsAside(Plan plan, RunDesign design) {
        int units = design.strata().hasClusters() ? design.strata().clusters().length : design.rows();
        int calibrating = units - Math.min(MOST_SET_ASIDE, (units - 1) / SET_ASIDE + 1);
        return plan.withStrategy(NamedPart.of(
                new RandomSplits.Entry().create("count=" + design.splits() + ",calibration=" + calibrating)));
    }

    private void check(int target) {
        Layout layout = layouts.get(target);
        if (layout.design().refinements().contains(Refinement.TAILS)) {
            throw new InputException("the score of '" + data.names().get(target)
                    + "' calibrates the two ends of an interval separately, but"
                    + " joint sets need one score for each row; use one such as absolute, cqr or shaped");
        }
        if (!layout.calibratesAs(layouts.get(0))) {
            throw new InputException("the plans of '" + data.names().get(0) + "' and '"
                    + data.names().get(target) + "' give different splits, but joint sets need the same ones;"
                    + " give their groups of splits the same counts and calibration sizes");
        }
    }

    /** Returns each target's layout over the rows that have all targets. */
    public List<Layout> layouts() {
        return layouts;
    }

    /** Returns a design from which the joint guarantee follows. */
    public RunDesign design() {
        return RunDesign.joined(
                        data.names(), layouts.stream().map(Layout::design).toList())
                .get(0);
    }

    /** Returns the number of fits: a trial and a real one for each target and split. */
    public int fits() {
        return 2 * layouts.size() * layouts.get(0).design().splits();
    }

    /** Fits all targets, and tells {@code done} how many of the {@link #fits} are finished. */
    public JointEnsemble fit(IntConsumer done) {
        int splits = layouts.get(0).design().splits();
        List<List<CommonUnit>> units = new ArrayList<>();
        List<Ensemble> fits = new ArrayList<>();
        for (int target = 0; target < layouts.size(); target++) {
            int before = 2 * target * splits;
            units.add(naming(target, j -> units(j, count -> done.accept(before + count))));
            fits.add(naming(target, j -> fit(j, count -> done.accept(before + splits + count))));
        }
        return new JointEnsemble(data.names(), List.copyOf(fits), comparable(units));
    }

    /**
     * Makes each split's scales relative to each other, unless the splits use different scores. Then the absolute size
     * of the scales is what makes the splits comparable, so it is kept.
     */
    private List<List<CommonUnit>> comparable(List<List<CommonUnit>> byTarget) {
        if (layouts.stream().anyMatch(layout -> layout.design().scores().size() > 1)) {
            return List.copyOf(byTarget);
        }
        return transposed(
                transposed(byTarget).stream().map(CommonUnit::relative).toList());
    }

    private static <T> List<List<T>> transposed(List<List<T>> table) {
        return IntStream.range(0, table.get(0).size())
                .mapToObj(column -> table.stream().map(row -> row.get(column)).toList())
                .toList();
    }

    private List<CommonUnit> units(int target, IntConsumer done) {
        Layout layout = layouts.get(target);
        Dataset rows = withPartialRows(target);
        Plan plan = layout.design().plan();
        boolean learns = !setsAside
                || plan.recipes().stream().anyMatch(recipe -> recipe.score().part() instanceof LearningScore);
        Layout trial = layout.rearranged(rows, threads, b -> {
            int[] training = training(layout, b, rows);
            return learns
                    ? divided(rows, training, Seeds.derive(plan.fittingSeed(b), -3))
                    : Split.of(new int[0], training);
        });
        return new Fitter(trial)
                .fitAll(threads, done).splits().stream()
                        .map(split -> CommonUnit.learn(split.scores().scores(), layouts.size()))
                        .toList();
    }

    private static Split divided(Dataset rows, int[] training, long seed) {
        int[] distinct = Arrays.stream(training).distinct().toArray();
        Folds folds = Folds.of(rows.rows().select(distinct), FOLDS, seed);
        if (folds.count() < 2) {
            throw new InputException("a split must train on at least two rows or clusters, from which it learns how"
                    + " the targets' errors compare; add rows, or calibrate on fewer");
        }
        return Split.of(
                Arrays.stream(folds.training(0)).map(place -> distinct[place]).toArray(),
                Arrays.stream(folds.heldOut(0)).map(place -> distinct[place]).toArray());
    }

    private Ensemble fit(int target, IntConsumer done) {
        Layout layout = layouts.get(target);
        Dataset rows = withPartialRows(target);
        if (rows.size() == complete.length) {
            return new Fitter(layout).fitAll(threads, done);
        }
        Layout wider = layout.rearranged(
                rows,
                threads,
                b -> Split.of(training(layout, b, rows), layout.split(b).calibration()));
        return new Fitter(layout)
                .assemble(new Fitter(wider).fitAll(threads, done).splits());
    }

    /**
     * Returns the complete rows, and after them those that have this target but lack another. With clusters the latter are
     * left out, since one might share its cluster with a calibration row.
     */
    private Dataset withPartialRows(int target) {
        BitSet isComplete = new BitSet();
        Arrays.stream(complete).forEach(isComplete::set);
        IntStream partial = IntStream.range(
                        0, data.rows().hasClusters() ? 0 : data.rows().size())
                .filter(row -> !isComplete.get(row) && !Double.isNaN(data.target(row, target)));
        return data.dataset(
                target, IntStream.concat(Arrays.stream(complete), partial).toArray());
    }

    private int[] training(Layout layout, int split, Dataset rows) {
        return IntStream.concat(
                        Arrays.stream(layout.split(split).training()), IntStream.range(complete.length, rows.size()))
                .toArray();
    }

    /** Does some work for a target, and names the target if that fails. */
    private <T> T naming(int target, IntFunction<T> work) {
        String where = "for the target '" + data.names().get(target) + "', ";
        try {
            return work.apply(target);
        } catch (InputException e) {
            throw new InputException(where + e.getMessage(), e);
        } catch (FitException e) {
            throw new FitException(where + e.getMessage(), e);
        }
    }
}
