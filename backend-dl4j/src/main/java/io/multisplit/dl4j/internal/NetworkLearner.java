package io.multisplit.dl4j.internal;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.numerics.Standardiser;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Model;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.ProbabilityModel;
import io.multisplit.spi.QuantileLearner;
import io.multisplit.spi.QuantileModel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Scales the data, and trains a network on them. It loads no class of DL4J until it fits. */
record NetworkLearner(Architecture architecture, Schedule schedule, Optional<String> spec)
        implements QuantileLearner, ProbabilityLearner {
    @Override
    public ProbabilityModel fitProbabilities(Dataset training, long seed) {
        return new NetworkClassifier(architecture, schedule).fitProbabilities(training, seed);
    }

    @Override
    public Optional<Codec<ProbabilityModel>> probabilityCodec() {
        return new NetworkClassifier(architecture, schedule).probabilityCodec();
    }

    @Override
    public boolean predictsNumbers() {
        return true;
    }

    @Override
    public Model fit(Dataset training, long seed) {
        return new NetworkModel.Single(train(training, new double[0], seed));
    }

    @Override
    public QuantileModel fitQuantiles(Dataset training, double[] levels, long seed) {
        if (levels.length == 0 || !Arrays.stream(levels).allMatch(level -> level > 0 && level < 1)) {
            throw new InputException("give some quantile levels between 0 and 1, not " + Arrays.toString(levels));
        }
        return train(training, levels.clone(), seed);
    }

    /**
     * With no levels it learns one output by the architecture's loss; otherwise those quantiles by the pinball loss.
     */
    private NetworkModel train(Dataset training, double[] levels, long seed) {
        Parallel.checkInterrupt();
        if (training.size() == 0) {
            throw new InputException("a network needs at least one training row; calibrate on fewer rows");
        }
        Rows rows = training.rows();
        architecture.check(rows);
        Units features = Units.standard(rows);
        Standardiser target = Standardiser.of(training.targets());
        double[][] x = features.measure(rows);
        double[] y = target.standardise(training);
        int outputs = Math.max(1, levels.length);
        double[][] wanted = Arrays.stream(y)
                .mapToObj(value ->
                        DoubleStream.generate(() -> value).limit(outputs).toArray())
                .toArray(double[][]::new);
        Network network = features.allConstant() || target.isConstant()
                ? constant(features.size(), y, levels)
                : Natives.call(() -> new TrainingLoop(schedule, x, wanted, seed).run(architecture, layers -> {
                    if (levels.length > 0) {
                        Head.of(layers).predictQuantiles(levels);
                    }
                }));
        return new NetworkModel(features, network, outputs, new Units(List.of(target)));
    }

    /** With nothing to learn from, the best answers are the target's mean, which is 0 here, and its quantiles. */
    private static Network constant(int inputs, double[] y, double[] levels) {
        double[] sorted = Arrays.stream(y).sorted().toArray();
        double[] values = levels.length == 0
                ? new double[1]
                : Arrays.stream(levels)
                        .map(level -> sorted[(int) Math.ceil(level * y.length) - 1])
                        .toArray();
        return DenseNetwork.constant(inputs, values);
    }

    @Override
    public Optional<Codec<Model>> codec() {
        return architecture.isDense() ? Optional.of(NetworkModel.CODEC) : Optional.empty();
    }

    @Override
    public Optional<Codec<QuantileModel>> quantileCodec() {
        return architecture.isDense() ? Optional.of(NetworkModel.QUANTILE_CODEC) : Optional.empty();
    }
}
