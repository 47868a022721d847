package io.multisplit.python;

import io.multisplit.data.Dataset;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Something that the engine needs from Python, and waits for. */
public abstract sealed class Request {
    /** The indices, from 0, of the rows in the table that the current Python call was given. */
    public final int[] rows;

    private final BlockingQueue<double[]> answer = new ArrayBlockingQueue<>(1);

    private Request(int[] rows) {
        this.rows = rows;
    }

    /** Delivers Python's answer to the engine's thread that waits for it. */
    public void answer(double[] values) {
        answer.add(values);
    }

    double @Nullable [] awaitAnswer() throws InterruptedException {
        return answer.poll(1, TimeUnit.SECONDS);
    }

    /** Asks to fit a copy of an estimator. The answer is one number, by which later requests name the model. */
    public static final class Fit extends Request {
        /** The estimator's index in the user's list. */
        public final int estimator;

        /** What to learn. These need not be the user's targets: a score may ask for a model of the errors. */
        public final double[] targets;

        /** The names of the classes, if the targets are class indices. Empty for regression. */
        public final List<String> classes;

        /** The fitting weights, or none if the rows have none. */
        public final double[] weights;

        /** The quantile to learn, or NaN for the estimator's usual prediction. */
        public final double level;

        /** The seed of the estimator's randomness. */
        public final long seed;

        Fit(int estimator, int[] rows, Dataset training, double level, long seed) {
            super(rows);
            this.estimator = estimator;
            this.level = level;
            this.seed = seed;
            targets = training.targets();
            classes = training.classes();
            weights = IntStream.range(0, training.rows().hasFitWeights() ? rows.length : 0)
                    .mapToDouble(training.rows()::fitWeight)
                    .toArray();
        }
    }

    /** Asks for a model's predictions. The answer has them row by row: one number each, or one for each class. */
    public static final class Predict extends Request {
        /** The model's number, which Python gave as the answer to the {@link Fit} request. */
        public final int model;

        Predict(int model, int[] rows) {
            super(rows);
            this.model = model;
        }
    }
}
