package io.multisplit.internal.label;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.message.Limits;
import io.multisplit.internal.numerics.Softmax;
import io.multisplit.internal.rows.ClassCounts;
import io.multisplit.spi.Codec;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.ProbabilityModel;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Wraps any learner's model, and restricts it to the classes that occur in its training part. All other classes get the
 * probability 0.
 *
 * @param inner absent if the training part has one class only, which many learners would refuse
 * @param seen the classes that may have some probability, in order
 */
@SuppressWarnings("ArrayRecordComponent") // Arrays are safe in this record, since it is never compared.
record SeenClasses(Optional<ProbabilityModel> inner, int classes, int[] seen) implements ProbabilityModel {
    static SeenClasses fit(ProbabilityLearner learner, Dataset training, long seed) {
        int[] counts = ClassCounts.of(training);
        int[] seen = IntStream.range(0, counts.length)
                .filter(label -> counts[label] > 0 || learner.isPretrained())
                .toArray();
        return new SeenClasses(
                seen.length == 1 ? Optional.empty() : Optional.of(learner.fitProbabilities(training, seed)),
                counts.length,
                seen);
    }

    @Override
    public double[][] predict(Rows rows) {
        double[][] probabilities = inner.map(model -> Softmax.checked(model.predict(rows), rows.size(), classes))
                .orElseGet(() -> new double[rows.size()][classes]);
        for (int row = 0; row < rows.size() && seen.length < classes; row++) {
            probabilities[row] = restricted(probabilities[row]);
        }
        return probabilities;
    }

    /**
     * Moves the probability of unseen classes to the seen ones. Invalid probabilities stay invalid, so that the engine
     * refuses them.
     */
    private double[] restricted(double[] all) {
        double total = inner.isPresent() ? Arrays.stream(all).sum() : 1;
        if (Arrays.stream(all).anyMatch(probability -> !(probability >= 0))) {
            return all;
        }
        double kept = Arrays.stream(seen).mapToDouble(label -> all[label]).sum();
        double[] restricted = new double[classes];
        for (int label : seen) {
            restricted[label] = total * (kept > 0 ? all[label] / kept : 1.0 / seen.length);
        }
        return restricted;
    }

    void write(Codec<ProbabilityModel> models, DataOutput out) throws IOException {
        out.writeByte(1);
        out.writeInt(classes);
        Binary.writeInts(out, seen);
        if (inner.isPresent()) {
            models.write(inner.get(), out);
        }
    }

    static SeenClasses read(Codec<ProbabilityModel> models, DataInput in) throws IOException {
        Binary.readVersion(in, 1);
        int classes = Binary.readCount(in, Limits.CLASSES);
        int[] seen = Binary.readInts(in);
        if (seen.length == 0 || Arrays.stream(seen).anyMatch(label -> label < 0 || label >= classes)) {
            throw new IOException("a classifier with damaged classes");
        }
        return new SeenClasses(seen.length == 1 ? Optional.empty() : Optional.of(models.read(in)), classes, seen);
    }
}
