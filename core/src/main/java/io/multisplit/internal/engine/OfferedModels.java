package io.multisplit.internal.engine;

import io.multisplit.data.Dataset;
import io.multisplit.internal.concurrent.Lazy;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Lets a split's model come from work that the splits share, although its score holds the user's own learner and not a
 * stand-in. While a score is being fitted, its training part carries an offer of that learner's model on those very rows.
 * The bundled scores take the offer for any learner, and ridge takes it under any score. Thread-safe.
 */
public final class OfferedModels {
    private final Learner learner;
    private volatile Supplier<Optional<Model>> model;

    private OfferedModels(Learner learner, Supplier<Optional<Model>> model) {
        this.learner = learner;
        this.model = new Lazy<>(model);
    }

    /** Runs {@code work} on the training part with a model on offer. An empty model asks for a fresh fit. */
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
    @SuppressWarnings("ReferenceEquality") // An equal learner of a plug-in's need not fit alike.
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
