package io.multisplit.internal.engine;

import io.multisplit.data.Dataset;
import io.multisplit.internal.util.Parallel;
import io.multisplit.internal.util.Seeds;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Downdater;
import io.multisplit.spi.FittedScore;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.QuantileLearner;
import io.multisplit.spi.Split;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** Fits the splits of a layout. Any split can be fitted alone, on any thread or machine, with the same bits. */
public final class Fitter {
    private final Layout layout;
    private final Dataset data;
    private final Facts facts;
    private final boolean shuffles;
    private final Optional<Imputer> imputer;
    private final Map<Integer, Optional<Downdater>> downdaters = new ConcurrentHashMap<>();

    /** Prepares to fit. */
    public Fitter(Layout layout) {
        this.layout = layout;
        data = layout.data();
        facts = layout.facts();
        shuffles = facts.isPartition() && facts.isHomogeneous();
        imputer = data.rows().allowsMissing() ? Optional.of(new Imputer(data.rows())) : Optional.empty();
    }

    /** Fits all splits, and tells {@code done} after each how many are finished, from one thread at a time. */
    public Ensemble fitAll(int threads, IntConsumer done) {
        AtomicInteger finished = new AtomicInteger();
        return assemble(Parallel.map(facts.splits(), threads, index -> {
            FittedSplit split = fit(index);
            synchronized (finished) {
                done.accept(finished.incrementAndGet());
            }
            return split;
        }));
    }

    /** Joins splits that were fitted one by one. */
    public Ensemble assemble(List<FittedSplit> splits) {
        return new Ensemble(facts, Shape.of(data.rows()), splits);
    }

    /** Fits one split on its training part, and scores its calibration part. */
    public FittedSplit fit(int index) {
        Split split = layout.split(index);
        Recipe recipe = layout.recipe(index);
        return FittedSplit.blaming(index, facts.splits(), recipe, () -> {
            int[] held = split.calibration();
            int[] trained = split.training();
            Optional<Downdater> downdater = downdater(index);
            if (shuffles && downdater.isEmpty()) {
                new Seeds(facts.plan().shufflingSeed(index)).shuffle(trained);
            }
            double[] fill = imputer.filter(any -> trained.length > 0)
                    .map(means -> means.means(split))
                    .orElseGet(() -> new double[0]);
            Dataset training = filled(data.select(trained), fill);
            Learner learner = recipe.learner().part();
            FittedScore score = recipe.score()
                    .part()
                    .fit(
                            downdater
                                    .map(shortcut ->
                                            downdating(learner, training, () -> shortcut.without(held.clone())))
                                    .orElse(learner),
                            training,
                            facts.plan().fittingSeed(index));
            Bands bands = FittedSplit.bands(score, fill, data.rows().select(held), place -> held[place]);
            return new FittedSplit(
                    score,
                    fill,
                    SplitScores.of(bands, data, held, recipe.score().part().tails(), facts.isBagged()));
        });
    }

    private static Dataset filled(Dataset training, double[] fill) {
        return training.rows().hasMissing()
                ? Dataset.of(training.rows().fillMissing(fill), training.targets())
                : training;
    }

    /** Imputed values differ from split to split, so rows with missing values share nothing to downdate. */
    private Optional<Downdater> downdater(int index) {
        Recipe recipe = layout.recipe(index);
        if (!facts.isPartition() || recipe.learner().part() instanceof QuantileLearner) {
            return Optional.empty();
        }
        return downdaters.computeIfAbsent(
                layout.recipeIndex(index),
                group -> data.rows().hasMissing()
                        ? Optional.empty()
                        : recipe.learner().part().downdater(data));
    }

    /** Takes the shortcut only for the training part itself; a score may go on to fit other targets. */
    @SuppressWarnings("ReferenceEquality")
    private static Learner downdating(Learner learner, Dataset training, Supplier<Optional<Model>> shortcut) {
        return (rows, seed) ->
                (rows == training ? shortcut.get() : Optional.<Model>empty()).orElseGet(() -> learner.fit(rows, seed));
    }
}
