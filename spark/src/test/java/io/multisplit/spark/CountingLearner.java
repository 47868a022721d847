package io.multisplit.spark;

import io.multisplit.data.Dataset;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Learner;
import io.multisplit.spi.LearnerProvider;
import io.multisplit.spi.Model;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** A plug-in that predicts the first feature, and counts its calls and the rows that it predicts in this JVM. */
public final class CountingLearner implements LearnerProvider {
    static final AtomicInteger ROWS = new AtomicInteger();
    static final AtomicInteger CALLS = new AtomicInteger();

    private static final Model MODEL = rows -> {
        ROWS.addAndGet(rows.size());
        CALLS.incrementAndGet();
        return rows.column(0);
    };

    @Override
    public String name() {
        return "counting";
    }

    @Override
    public String description() {
        return "the first feature, counting its calls";
    }

    @Override
    public Learner create(Arguments arguments) {
        return new Learner() {
            @Override
            public Model fit(Dataset training, long seed) {
                return MODEL;
            }

            @Override
            public Optional<Codec<Model>> codec() {
                return Optional.of(Codec.of(Model.class, (model, out) -> {}, in -> MODEL));
            }
        };
    }
}
