package io.multisplit.internal.engine;

import io.multisplit.data.Dataset;
import io.multisplit.internal.util.Parallel;
import io.multisplit.internal.util.Seeds;
import io.multisplit.spi.Bands;
import io.multisplit.spi.FittedScore;
import io.multisplit.spi.Split;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits the splits of a layout. Any split can be fitted alone, on any thread or machine, with the same bits. */
public final class Fitter {
    private final Layout layout;
    private final Dataset data;
    private final Facts facts;
    private final boolean shuffles;
    private final Optional<Imputer> imputer;
    private final Optional<SharedSums<Imputer.Sums>> columnSums;
    private final Map<Integer, Shortcut> shortcuts = new ConcurrentHashMap<>();

    /** Prepares to fit. */
    public Fitter(Layout layout) {
        this.layout = layout;
        data = layout.data();
        facts = layout.facts();
        shuffles = facts.isPartition() && facts.isHomogeneous();
        imputer = data.rows().allowsMissing() ? Optional.of(new Imputer(data.rows())) : Optional.empty();
        columnSums = imputer.map(
                means -> new SharedSums<>(layout, IntStream.range(0, facts.splits()), means::sum, Imputer.Sums::plus));
    }

    /** Fits all splits, and tells {@code done} after each how many are finished, from one thread at a time. */
    public Ensemble fitAll(int threads, IntConsumer done) {
        // The groups take the first splits in turn, so those splits stand for them.
        List<Runnable> shared = Stream.concat(
                        IntStream.range(0, facts.plan().recipes().size())
                                .mapToObj(this::shortcut)
                                .flatMap(shortcut -> shortcut.preparation().stream()),
                        columnSums.stream().flatMap(SharedSums::tasks))
                .toList();
        Parallel.forEach(shared.size(), threads, task -> shared.get(task).run());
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
        Shortcut shortcut = shortcut(index);
        return FittedSplit.blaming(index, facts.splits(), recipe, () -> {
            int[] held = split.calibration();
            int[] trained = split.training();

            if (shuffles && !shortcut.isOffered()) {
                new Seeds(facts.plan().shufflingSeed(index)).shuffle(trained);
            }
            double[] fill = imputer.filter(any -> trained.length > 0)
                    .map(means -> means.means(split, columnSums.flatMap(shared -> shared.of(index))))
                    .orElseGet(() -> new double[0]);
            Dataset training = filled(data.select(trained), fill);

            FittedScore score = recipe.score()
                    .part()
                    .fit(
                            shortcut.around(recipe.learner().part(), index, training),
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

    private Shortcut shortcut(int index) {
        return shortcuts.computeIfAbsent(
                layout.recipeIndex(index),
                group -> FittedSplit.blaming(
                        index, facts.splits(), layout.recipe(index), () -> Shortcut.of(layout, group)));
    }
}
