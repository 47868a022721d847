package io.multisplit.tribuo.internal;

import io.multisplit.data.Dataset;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.ProbabilityModel;
import java.util.Optional;

/** One name for the forest of numbers and the forest of labels. */
record ForestLearner(Learner numbers, ProbabilityLearner labels) implements ProbabilityLearner {
    @Override
    public Model fit(Dataset training, long seed) {
        return numbers.fit(training, seed);
    }

    @Override
    public Optional<Codec<Model>> codec() {
        return numbers.codec();
    }

    @Override
    public boolean predictsNumbers() {
        return true;
    }

    @Override
    public ProbabilityModel fitProbabilities(Dataset training, long seed) {
        return labels.fitProbabilities(training, seed);
    }

    @Override
    public Optional<Codec<ProbabilityModel>> probabilityCodec() {
        return labels.probabilityCodec();
    }

    @Override
    public Optional<String> spec() {
        return numbers.spec();
    }
}
