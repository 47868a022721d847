package io.multisplit.evaluation;

import io.multisplit.Predictor;
import io.multisplit.Progress;
import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Prediction;
import io.multisplit.internal.engine.Plan;
import io.multisplit.internal.engine.Strata;
import io.multisplit.internal.util.Limits;
import io.multisplit.internal.util.Parallel;
import io.multisplit.internal.util.Seeds;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * Compares methods over repeated random draws of training and test rows. Every method sees the same draws, and each
 * fit's seed derives from this evaluation's seed.
 *
 * <p>Where rows have clusters, whole clusters are drawn, the training size counts clusters, and each test cluster
 * counts equally. Where they have weights, the test rows are weighted, which estimates coverage under the shift.
 *
 * <p>Immutable and thread-safe: each {@code with} method returns a changed copy. Results do not depend on the threads.
 */
public final class Evaluation {
    private static final int MAX_REPEATS = 100_000;
    private static final int CHUNK = 8192;

    private final Dataset data;
    private final int[][] units;
    private final int trainSize;
    private final int repeats;
    private final Options options;

    private record Options(long seed, int threads, boolean seedVariation, boolean lambdaCheck) {}

    private Evaluation(Dataset data, int[][] units, int trainSize, int repeats, Options options) {
        this.data = data;
        this.units = units;
        this.trainSize = trainSize;
        this.repeats = repeats;
        this.options = options;
    }

    /** Returns an evaluation that fits on {@code trainSize} random rows and tests on the rest, {@code repeats} times. */
    public static Evaluation repeated(Dataset data, int trainSize, int repeats) {
        boolean clustered = data.rows().hasClusters();
        int[][] units = clustered
                ? Strata.of(data.rows()).clusters()
                : IntStream.range(0, data.size())
                        .mapToObj(row -> new int[] {row})
                        .toArray(int[][]::new);
        if (trainSize < 1 || trainSize >= units.length) {
            throw new InputException(
                    "the training size must leave some of the " + units.length + (clustered ? " clusters" : " rows")
                            + " on each side; choose from 1 to " + (units.length - 1) + ", not " + trainSize);
        }
        if (repeats < 1 || repeats > MAX_REPEATS) {
            throw new InputException("the number of repeats must be from 1 to " + MAX_REPEATS + ", not " + repeats);
        }
        return new Evaluation(
                data,
                units,
                trainSize,
                repeats,
                new Options(Plan.DEFAULT_SEED, Runtime.getRuntime().availableProcessors(), false, false));
    }

    /** Sets the seed of the draws and of the fits. */
    public Evaluation withSeed(long seed) {
        return with(new Options(seed, options.threads, options.seedVariation, options.lambdaCheck));
    }

    /** Sets the number of threads. */
    public Evaluation withThreads(int count) {
        return with(new Options(options.seed, Limits.threads(count), options.seedVariation, options.lambdaCheck));
    }

    /** Also measures {@link Result#seedVariation}, which doubles the fitting. */
    public Evaluation withSeedVariation() {
        return with(new Options(options.seed, options.threads, true, options.lambdaCheck));
    }

    /** Also runs the {@link LambdaCheck} for each method that is a vote. */
    public Evaluation withLambdaCheck() {
        return with(new Options(options.seed, options.threads, options.seedVariation, true));
    }

    private Evaluation with(Options changed) {
        return new Evaluation(data, units, trainSize, repeats, changed);
    }

    /** Returns one result per method, in order. */
    public List<Result> run(List<Method> methods) {
        return run(methods, Progress.NONE);
    }

    /** Returns one result per method, in order, and reports after each repeat. */
    public List<Result> run(List<Method> methods, Progress progress) {
        Dataset first = draw(0).training();
        methods.forEach(method -> method.check(first));
        progress.update(0, repeats);
        AtomicInteger done = new AtomicInteger();
        List<List<Tally>> byRepeat = Parallel.map(repeats, options.threads, repeat -> {
            List<Tally> tallies = repeat(methods, repeat);
            synchronized (done) {
                progress.update(done.incrementAndGet(), repeats);
            }
            return tallies;
        });
        return IntStream.range(0, methods.size())
                .mapToObj(m -> Measured.of(
                        methods.get(m).name(),
                        byRepeat.stream().map(tallies -> tallies.get(m)).toList()))
                .toList();
    }

    /** Returns the test rows of the first repeat, to look at one draw more closely. */
    public Dataset firstTestRows() {
        return draw(0).test();
    }

    /** Fits a method as the first repeat does, and returns its predictor. */
    public Predictor firstPredictor(Method method) {
        return method.predictor(draw(0), seed(0, 1));
    }

    private Draw draw(int repeat) {
        return new Draw(data, units, trainSize, seed(repeat, 0), Math.max(1, options.threads / repeats));
    }

    private long seed(int repeat, int stream) {
        return Seeds.derive(Seeds.derive(options.seed, repeat), stream);
    }

    private List<Tally> repeat(List<Method> methods, int repeat) {
        Draw draw = draw(repeat);
        List<Predictor> predictors = methods.stream()
                .map(method -> method.predictor(draw, seed(repeat, 1)))
                .toList();
        List<Predictor> reseeded = options.seedVariation
                ? methods.stream()
                        .map(method -> method.predictor(draw, seed(repeat, 2)))
                        .toList()
                : List.of();
        List<Tally> tallies = predictors.stream()
                .map(predictor -> new Tally(predictor, repeats, draw.testUnits()))
                .toList();
        List<Optional<MissCounter>> counters = predictors.stream()
                .map(predictor -> options.lambdaCheck ? MissCounter.of(predictor) : Optional.<MissCounter>empty())
                .toList();
        for (int from = 0; from < draw.test().size(); from += CHUNK) {
            int to = Math.min(draw.test().size(), from + CHUNK);
            Dataset chunk = draw.test().slice(from, to);
            double[] weights = draw.weights(from, to);
            List<List<Prediction>> predictions = Predictor.predictAll(predictors, chunk.rows());
            List<List<Prediction>> again = Predictor.predictAll(reseeded, chunk.rows());
            for (int m = 0; m < methods.size(); m++) {
                Tally tally = tallies.get(m);
                tally.add(chunk, weights, predictions.get(m), predictors.get(m).warnings(chunk.rows()));
                counters.get(m).ifPresent(counter -> tally.addMisses(counter.count(chunk, weights)));
                if (options.seedVariation) {
                    tally.addVariation(weights, predictions.get(m), again.get(m));
                }
            }
        }
        return tallies;
    }
}
