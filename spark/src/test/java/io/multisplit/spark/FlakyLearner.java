package io.multisplit.spark;

import io.multisplit.Learners;
import io.multisplit.data.Dataset;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Learner;
import io.multisplit.spi.LearnerProvider;
import io.multisplit.spi.Model;
import java.util.Optional;
import org.apache.spark.TaskContext;

/** A plug-in that is ridge, but fails in each task's first attempt, after it has done the work. */
public final class FlakyLearner implements LearnerProvider {
    @Override
    public String name() {
        return "flaky";
    }

    @Override
    public String description() {
        return "ridge that fails once on Spark";
    }

    @Override
    public Learner create(Arguments arguments) {
        Learner ridge = Learners.ridge();
        return new Learner() {
            @Override
            public Model fit(Dataset training, long seed) {
                Model model = ridge.fit(training, seed);
                if (TaskContext.get() != null && TaskContext.get().attemptNumber() == 0) {
                    throw new IllegalStateException("the first attempt fails");
                }
                return model;
            }

            @Override
            public Optional<Codec<Model>> codec() {
                return ridge.codec();
            }
        };
    }
}
