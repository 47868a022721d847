package io.multisplit.internal.engine;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.internal.calibration.CalibrationScores;
import io.multisplit.internal.calibration.HeldProbabilities;
import io.multisplit.internal.checks.Findings;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.plan.Recipe;
import io.multisplit.spi.Bands;
import io.multisplit.spi.FittedScore;
import io.multisplit.spi.LabelBands;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Split;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits the splits of a layout. Any split can be fitted alone, on any thread or machine, with the same bits. */
public final class Fitter {
    private static final int MOST_TOGETHER = 13;
    private static final int STRETCH_VALUES = 1 << 17;

    private final Layout layout;
    private final Dataset data;
    private final RunDesign design;
    private final ExpectedFeatures features;
    private final boolean shuffles;
    private final int splitsWithProbabilities;
    private final Optional<Imputer> imputer;
    private final Optional<SharedSums<Imputer.Sums>> columnSums;
    private final Map<Integer, SharedFits> sharedByRecipe = new ConcurrentHashMap<>();

    /** Prepares to fit. */
    public Fitter(Layout layout) {
        this.layout = layout;
        data = layout.data();
        design = layout.design();
        shuffles = design.isPartition() && design.isHomogeneous();
        splitsWithProbabilities = PooledProbabilities.splitsToKeep(design);
        features = ExpectedFeatures.of(data.rows());
        imputer = features.allowsMissing() || features.indicators().length > 0
                ? Optional.of(new Imputer(data.rows()))
                : Optional.empty();
        columnSums = imputer.map(means -> new SharedSums<>(
                layout,
                IntStream.range(0, design.splits())
                        .filter(b -> layout.recipe(b).encoded().isEmpty()),
                means::sum,
                Imputer.Sums::plus));
    }

    /** Fits all splits, and tells {@code done} after each how many are finished, from one thread at a time. */
    public Ensemble fitAll(int threads, IntConsumer done) {
        // Recipes are dealt in turn, so split r has recipe r, and the first few splits reach every recipe.
        List<Runnable> shared = Stream.concat(
                        IntStream.range(0, design.plan().recipes().size())
                                .mapToObj(this::sharedFits)
                                .flatMap(fits -> fits.preparation().stream()),
                        columnSums.stream().flatMap(SharedSums::tasks))
                .toList();
        Parallel.forEach(shared.size(), threads, task -> shared.get(task).run());
        AtomicInteger finished = new AtomicInteger();
        int together = isLinearOnManyRows() ? Math.min(MOST_TOGETHER, (design.splits() - 1) / threads + 1) : 1;
        return assemble(Parallel.map((design.splits() - 1) / together + 1, threads, first -> {
                    List<FittedSplit> splits =
                            fitTogether(first * together, Math.min(design.splits(), (first + 1) * together));
                    synchronized (finished) {
                        splits.forEach(split -> done.accept(finished.incrementAndGet()));
                    }
                    return splits;
                })
                .stream()
                .flatMap(List::stream)
                .toList());
    }

    private boolean isLinearOnManyRows() {
        return (long) design.calibrationSize(0) * data.rows().featureCount() > 4 * STRETCH_VALUES
                && design.plan().recipes().stream()
                        .allMatch(recipe -> recipe.learner().part() instanceof FitsFromSums);
    }

    /** Joins splits that were fitted one by one. */
    public Ensemble assemble(List<FittedSplit> splits) {
        // The checks hold on to the rows until someone asks for the warnings, but not to this fitter.
        Dataset given = layout.given();
        Dataset rows = data;
        Function<Ensemble, Findings> checks =
                fit -> Findings.of(given, fit.design().plan().hasReadyMadeModel(), wanted -> fit.errors(rows, wanted));
        return new Ensemble(design, features, splits, Optional.of(checks).filter(any -> design.plan()
                .checksData()));
    }

    /** Fits one split on its training part, and scores its calibration part. */
    public FittedSplit fit(int index) {
        return fitTogether(index, index + 1).get(0);
    }

    /** A split's models, with room for its calibration scores. */
    @SuppressWarnings("ArrayRecordComponent") // A private carrier that is never compared.
    private record Trained(
            int index,
            FittedScore score,
            double[] fill,
            CalibrationScores.Sheet sheet,
            Optional<HeldProbabilities> probabilities) {}

    /**
     * Fits several splits, and then scores their calibration rows a stretch at a time, with all splits taking turns on
     * each stretch. A linear model spends most of its time waiting for memory, and this way finds its rows in the
     * cache.
     */
    private List<FittedSplit> fitTogether(int from, int to) {
        List<Trained> trained = IntStream.range(from, to).mapToObj(this::train).toList();
        int stretches = to - from == 1
                ? 1
                : (int) Math.max(
                        1, (long) design.calibrationSize(from) * data.rows().featureCount() / STRETCH_VALUES);
        for (int stretch = 0; stretch < stretches; stretch++) {
            for (Trained split : trained) {
                calibrate(split, stretch, stretches);
            }
        }
        return trained.stream()
                .map(split -> new FittedSplit(split.score, split.fill, split.sheet.scores(), split.probabilities))
                .toList();
    }

    private void calibrate(Trained split, long stretch, int stretches) {
        Recipe recipe = layout.recipe(split.index);
        int[] all = layout.calibration(split.index);
        int from = (int) (stretch * all.length / stretches);
        int to = (int) ((stretch + 1) * all.length / stretches);
        int[] held = Arrays.copyOfRange(all, from, to);
        FittedSplit.blaming(split.index, design.splits(), recipe, () -> {
            Bands bands = FittedSplit.bands(
                    split.score,
                    Preparation.of(split.fill, features, recipe),
                    design.plan().kind(),
                    data.rows().select(held),
                    place -> held[place]);
            split.sheet.fill(bands, data::target, from, to);
            split.probabilities.ifPresent(kept -> kept.fill((LabelBands) bands, held, data::target, from));
            return split;
        });
    }

    private Trained train(int index) {
        Split split = layout.split(index);
        Recipe recipe = layout.recipe(index);
        SharedFits fits = sharedFits(index);
        return FittedSplit.blaming(index, design.splits(), recipe, () -> {
            int[] trained = heeded(split.training());

            if (shuffles && !fits.isOffered()) {
                new Seeds(design.plan().shufflingSeed(index)).shuffle(trained);
            }
            double[] fill = imputer.filter(
                            any -> trained.length > 0 && recipe.encoded().isEmpty())
                    .map(means -> means.means(split, columnSums.flatMap(shared -> shared.of(index))))
                    .orElseGet(() -> new double[0]);
            Dataset training = filled(data.select(trained), fill);

            Learner learner = recipe.learner().part();
            FittedScore score =
                    OfferedModels.during(learner, training, () -> fits.models().apply(index), offered -> recipe.fitted()
                            .fit(learner, offered, design.plan().fittingSeed(index)));
            return new Trained(
                    index,
                    score,
                    fill,
                    new CalibrationScores.Sheet(
                            layout.calibration(index), recipe.score().part().tails(), design.isBagged()),
                    index < splitsWithProbabilities
                            ? Optional.of(new HeldProbabilities(
                                    design.calibrationSize(index),
                                    design.classes().size()))
                            : Optional.empty());
        });
    }

    /**
     * Returns the training rows whose fitting weight is above 0. The others may still calibrate, but no learner sees
     * them.
     */
    private int[] heeded(int[] training) {
        if (!data.rows().hasFitWeights()) {
            return training;
        }
        int[] positive = Arrays.stream(training)
                .filter(row -> data.rows().fitWeight(row) > 0)
                .toArray();
        if (positive.length == 0) {
            throw new InputException("all its training rows have the fitting weight 0; give more rows a positive one");
        }
        return positive;
    }

    private static Dataset filled(Dataset training, double[] fill) {
        return fill.length > 0 && training.rows().hasMissing()
                ? training.withRows(training.rows().withStandIns(fill))
                : training;
    }

    private SharedFits sharedFits(int index) {
        return sharedByRecipe.computeIfAbsent(
                layout.recipeIndex(index),
                recipe -> FittedSplit.blaming(
                        index, design.splits(), layout.recipe(index), () -> SharedFits.of(layout, recipe)));
    }
}
