package io.multisplit.internal.engine;

import io.multisplit.data.Dataset;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.QuantileLearner;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A way to one group's models that shares work between its splits. An empty result asks for a fresh fit. */
record Shortcut(IntFunction<Optional<Model>> models, List<Runnable> preparation, boolean isOffered) {
    private static final Shortcut NONE = new Shortcut(split -> Optional.empty(), List.of(), false);

    static Shortcut of(Layout layout, int group) {
        Learner learner = layout.facts().plan().recipes().get(group).learner().part();
        Dataset data = layout.data();
        // Imputed values differ from split to split, so rows with missing values have nothing to share.
        if (learner instanceof QuantileLearner || data.rows().hasMissing()) {
            return NONE;
        }
        if (layout.facts().isPartition()) {
            return learner.downdater(data)
                    .map(downdater -> new Shortcut(
                            split -> downdater.without(layout.split(split).calibration()), List.of(), true))
                    .orElse(NONE);
        }
        return learner instanceof Summing<?> summing ? summed(layout, group, summing) : NONE;
    }

    private static <S> Shortcut summed(Layout layout, int group, Summing<S> learner) {
        Dataset data = layout.data();
        IntStream splits = IntStream.range(0, layout.facts().splits())
                .filter(b -> layout.recipeIndex(b) == group
                        && learner.fitsFromSums(
                                data.size() - layout.facts().calibrationSize(b),
                                data.rows().featureCount()));
        SharedSums<Optional<S>> shared = new SharedSums<>(
                layout,
                splits,
                rows -> learner.sum(data.select(rows)),
                (one, other) -> one.flatMap(a -> other.flatMap(b -> learner.add(a, b))));
        return new Shortcut(
                split -> shared.of(split).flatMap(sums -> sums).flatMap(learner::fit),
                shared.tasks().toList(),
                true);
    }

    /** Returns the learner for one split. Only the training part itself is cut short; a score may fit other targets. */
    @SuppressWarnings("ReferenceEquality")
    Learner around(Learner learner, int split, Dataset training) {
        return isOffered
                ? (rows, seed) -> (rows == training ? models.apply(split) : Optional.<Model>empty())
                        .orElseGet(() -> learner.fit(rows, seed))
                : learner;
    }
}
