package io.multisplit.internal.engine;

import io.multisplit.data.Dataset;
import io.multisplit.internal.concurrent.Lazy;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Lets a split's model come from work that the splits share, such as one fit that is downdated for each fold. The score
 * must still be given the user's own learner, so the shared model travels another way: it is attached to the training
 * rows, as an <i>offer</i>, while the score is being fitted. The bundled scores look for an offer for any learner, and
 * ridge looks for one under any score. Thread-safe.
 */
public final class OfferedModels {
    private final Learner learner;
    private volatile Supplier<Optional<Model>> model;

    private OfferedModels(Learner learner, Supplier<Optional<Model>> model) {
        this.learner = learner;
        this.model = new Lazy<>(model);
    }

    /**
     * Runs {@code work} on the training part with a model on offer. If the supplier gives none, the learner is fitted
     * as usual.
     */
    static <T> T during(Learner learner, Dataset training, Supplier<Optional<Model>> model, Function<Dataset, T> work) {
        OfferedModels offer = new OfferedModels(learner, model);
        try {
            return work.apply(training.withAttachment(offer));
        } finally {
            // A model that keeps its training rows must not keep the shared work alive too.
            offer.model = Optional::empty;
        }
    }

    /** Returns what a fresh fit would give, up to rounding, if that is on offer. */
    @SuppressWarnings("ReferenceEquality") // Two equal plug-in learners need not fit alike.
    public static Optional<Model> find(Learner learner, Dataset training) {
        return training.attachment(OfferedModels.class)
                .filter(offer -> offer.learner == learner)
                .flatMap(offer -> offer.model.get());
    }

    /** Returns the model on offer, or else fits one. */
    public static Model fit(Learner learner, Dataset training, long seed) {
        return find(learner, training).orElseGet(() -> learner.fit(training, seed));
    }
}
