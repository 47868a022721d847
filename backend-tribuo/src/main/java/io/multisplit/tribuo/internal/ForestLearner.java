package io.multisplit.tribuo.internal;

import io.multisplit.data.Dataset;
import io.multisplit.data.Setting;
import io.multisplit.internal.message.Figures;
import io.multisplit.internal.provider.KnowsItsCost;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.ProbabilityModel;
import java.util.Optional;

/** The learner {@code tribuo-forest}, which delegates to one forest for numbers and another for labels. */
record ForestLearner(Learner numbers, ProbabilityLearner labels, int trees)
        implements ProbabilityLearner, KnowsItsCost {
    /**
     * From this product of trees, rows and features on, the user is told that the forest is slow. A fit on half of the
     * rows then takes about a third of a second, which adds up over the default 51 splits.
     */
    private static final long SLOW = 1_000_000;

    @Override
    public Optional<String> advice(int rows, int features) {
        return (double) trees * rows * features < SLOW
                ? Optional.empty()
                : Optional.of("tribuo-forest is slow on " + rows + " rows of " + Figures.count(features, "feature")
                        + "; " + Setting.LEARNER.to("extra-trees") + " is a forest too, and many times as quick");
    }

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
