package io.multisplit.dl4j.internal;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.provider.ClassOrder;
import io.multisplit.internal.rows.ClassCounts;
import io.multisplit.spi.Codec;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.ProbabilityModel;
import java.util.Optional;
import java.util.stream.IntStream;

/** Scales the features, and trains a network on the labels. It loads no class of DL4J until it fits. */
record NetworkClassifier(Architecture architecture, Schedule schedule) implements ProbabilityLearner {
    @Override
    public ProbabilityModel fitProbabilities(Dataset training, long seed) {
        Parallel.checkInterrupt();
        Rows rows = training.rows();
        architecture.check(rows);
        int classes = training.classes().size();
        Units features = Units.standard(rows);
        double[][] x = features.measure(rows);
        double[][] wanted = new double[x.length][classes];
        IntStream.range(0, x.length).forEach(row -> wanted[row][(int) training.target(row)] = 1);
        Network network = features.allConstant()
                ? DenseNetwork.constant(features.size(), ClassCounts.shares(training))
                : Natives.call(() -> new TrainingLoop(schedule, x, wanted, seed)
                        .run(architecture, layers -> Head.predictClasses(layers, classes)));
        return new NetworkProbabilities(
                features, network, classes, ClassOrder.of(training.classes(), training.classes()));
    }

    @Override
    public Optional<Codec<ProbabilityModel>> probabilityCodec() {
        return architecture.isDense() ? Optional.of(NetworkProbabilities.CODEC) : Optional.empty();
    }
}
