package io.multisplit.internal.engine;

import io.multisplit.data.Dataset;
import io.multisplit.internal.concurrent.Lazy;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Lets a split's model come from work that the splits share, although its score holds the user's own learner and not a
 * stand-in. While a score is being fitted, the engine offers the model of that learner on that very training part. The
 * bundled scores take the offer for any learner, and ridge takes it under any score. Thread-safe.
 */
public final class OfferedModels {
    /** Datasets compare by identity, and each training part is an object of its own, so runs cannot meet here. */
    private static final Map<Dataset, Offer> OFFERS = new ConcurrentHashMap<>();

    private record Offer(Learner learner, Supplier<Optional<Model>> model) {}

    private OfferedModels() {}

    /** Runs {@code work} while a model is on offer. An empty model asks for a fresh fit. */
    static <T> T during(Learner learner, Dataset training, Supplier<Optional<Model>> model, Supplier<T> work) {
        OFFERS.put(training, new Offer(learner, new Lazy<>(model)));
        try {
            return work.get();
        } finally {
            OFFERS.remove(training);
        }
    }

    /** Returns what a fresh fit would give, up to rounding, if that is on offer. */
    @SuppressWarnings("ReferenceEquality") // An equal learner of a plug-in's need not fit alike.
    public static Optional<Model> find(Learner learner, Dataset training) {
        return Optional.ofNullable(OFFERS.get(training))
                .filter(offer -> offer.learner() == learner)
                .flatMap(offer -> offer.model().get());
    }

    /** Returns the model on offer, or else fits one. */
    public static Model fit(Learner learner, Dataset training, long seed) {
        return find(learner, training).orElseGet(() -> learner.fit(training, seed));
    }
}
