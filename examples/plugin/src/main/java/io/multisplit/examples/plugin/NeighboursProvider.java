package io.multisplit.examples.plugin;

import io.multisplit.data.Dataset;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Learner;
import io.multisplit.spi.LearnerProvider;
import io.multisplit.spi.Model;
import io.multisplit.spi.Parameter;
import java.util.List;
import java.util.Optional;

/** The learner {@code neighbours}: the mean target of the nearest training rows. */
public final class NeighboursProvider implements LearnerProvider {
    private static final Parameter<Integer> K =
            Parameter.integer("k", 1, 1000, "the number of neighbours").withDefault("10");

    @Override
    public String name() {
        return "neighbours";
    }

    @Override
    public String description() {
        return "the mean of the k nearest rows, with each feature scaled by its range";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(K);
    }

    @Override
    public Learner create(Arguments arguments) {
        int k = arguments.get(K);
        return new Learner() {
            @Override
            public Model fit(Dataset training, long seed) {
                return new Neighbours(training, k);
            }

            /** Optional: without it the learner works, but its models cannot be saved. */
            @Override
            public Optional<Codec<Model>> codec() {
                return Optional.of(Codec.of(Neighbours.class, Neighbours::write, in -> Neighbours.read(in, k)));
            }
        };
    }
}
