package io.multisplit.evaluation;

import io.multisplit.Internals;
import io.multisplit.Predictor;
import io.multisplit.Progress;
import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Prediction;
import io.multisplit.evaluation.DistributionTally.Questions;
import io.multisplit.internal.calibration.Strata;
import io.multisplit.internal.checks.Checks;
import io.multisplit.internal.checks.Findings;
import io.multisplit.internal.concurrent.Lazy;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.message.Limits;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.spi.FitException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Compares methods over repeated random draws of training and test rows. Every method sees the same draws, and each
 * fit's seed derives from this evaluation's seed.
 *
 * <p>Where rows have clusters, whole clusters are drawn, the training size counts clusters, and each test cluster
 * counts equally. Where they have weights, the test rows are weighted, and pooled over the repeats, which estimates
 * coverage under the shift.
 *
 * <p>Immutable and thread-safe: each {@code with} method returns a changed copy. Results do not depend on the threads.
 */
public final class Evaluation {
    private static final int MAX_REPEATS = 100_000;
    private static final int CHUNK = 8192;

    // Each use of randomness within a repeat derives its own seed from one of these numbers.
    private static final int DIVISION = 0;
    private static final int FIT = 1;
    private static final int SECOND_FIT = 2;

    private final Dataset data;
    private final int[][] units;
    private final int trainSize;
    private final int repeats;
    private final Function<int[], Dataset> encoding;
    private final Options options;

    private record Options(
            long seed,
            int threads,
            boolean seedVariation,
            boolean lambdaCheck,
            Optional<Questions> distributions,
            Wish probabilities) {}

    private enum Wish {
        NO,
        WHERE_POSSIBLE,
        REQUIRED
    }

    private Evaluation(
            Dataset data,
            int[][] units,
            int trainSize,
            int repeats,
            Function<int[], Dataset> encoding,
            Options options) {
        this.encoding = encoding;
        this.data = data;
        this.units = units;
        this.trainSize = trainSize;
        this.repeats = repeats;
        this.options = options;
    }

    /**
     * Returns an evaluation that fits on {@code trainSize} random rows and tests on the rest, {@code repeats} times.
     *
     * @throws InputException if the size leaves no rows on one side, or the repeats are not from 1 to 100,000
     */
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
        Options usual = new Options(
                Seeds.DEFAULT, Runtime.getRuntime().availableProcessors(), false, false, Optional.empty(), Wish.NO);
        return new Evaluation(data, units, trainSize, repeats, trainingRows -> data, usual);
    }

    /** Sets the seed of the draws and of the fits. */
    public Evaluation withSeed(long seed) {
        return with(new Options(
                seed,
                options.threads,
                options.seedVariation,
                options.lambdaCheck,
                options.distributions,
                options.probabilities));
    }

    /**
     * Sets the number of threads.
     *
     * @throws InputException if the count is below 1
     */
    public Evaluation withThreads(int count) {
        int threads = Limits.threads(count);
        return with(new Options(
                options.seed,
                threads,
                options.seedVariation,
                options.lambdaCheck,
                options.distributions,
                options.probabilities));
    }

    /** Also measures {@link Result#seedVariation}, which doubles the fitting. */
    public Evaluation withSeedVariation() {
        return with(new Options(
                options.seed,
                options.threads,
                true,
                options.lambdaCheck,
                options.distributions,
                options.probabilities));
    }

    /** Also runs the {@link LambdaCheck} for each method that is a vote. */
    public Evaluation withLambdaCheck() {
        return with(new Options(
                options.seed,
                options.threads,
                options.seedVariation,
                true,
                options.distributions,
                options.probabilities));
    }

    /**
     * Also measures {@link Result#distribution}, with a figure for each given quantile and threshold. If either list has
     * an entry, the run refuses a method without distributions.
     *
     * @throws InputException if a quantile is not strictly between 0 and 1
     */
    public Evaluation withDistributions(List<Fraction> quantiles, List<Double> thresholds) {
        Optional<Questions> asked = Optional.of(new Questions(quantiles, thresholds));
        return with(new Options(
                options.seed,
                options.threads,
                options.seedVariation,
                options.lambdaCheck,
                asked,
                options.probabilities));
    }

    /**
     * Also measures {@link Result#probabilities}.
     *
     * @param isRequired if true, the run refuses a method that has no probabilities; if false, that method's result
     *     just lacks them
     */
    public Evaluation withProbabilities(boolean isRequired) {
        Wish wish = isRequired ? Wish.REQUIRED : Wish.WHERE_POSSIBLE;
        return with(new Options(
                options.seed,
                options.threads,
                options.seedVariation,
                options.lambdaCheck,
                options.distributions,
                wish));
    }

    /**
     * Makes each repeat learn how columns become features from its own training rows alone, as a real prediction would.
     * The function gets the indices of the training rows, and returns all rows in order; {@code Table::encodedFrom} is
     * one. Several threads call it at once.
     */
    public Evaluation withEncoding(Function<int[], Dataset> fromTrainingRows) {
        return new Evaluation(data, units, trainSize, repeats, fromTrainingRows, options);
    }

    private Evaluation with(Options changed) {
        return new Evaluation(data, units, trainSize, repeats, encoding, changed);
    }

    /**
     * Returns one result per method, in order.
     *
     * @throws InputException if a method has no proof on these rows
     * @throws FitException if a learner or score fails
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public List<Result> run(List<Method> methods) {
        return run(methods, Progress.NONE);
    }

    /**
     * Returns one result per method, in order, and reports after each repeat.
     *
     * @throws InputException if a method has no proof on these rows
     * @throws FitException if a learner or score fails
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public List<Result> run(List<Method> methods, Progress progress) {
        return run(methods, progress, predictors -> {});
    }

    /**
     * Like {@link #run(List, Progress)}, but also hands the first repeat's predictors, one per method, to
     * {@code firstRepeat}. They can then be looked at on {@link #firstTestRows} without another fit.
     *
     * @throws InputException if a method has no proof on these rows
     * @throws FitException if a learner or score fails
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public List<Result> run(List<Method> methods, Progress progress, Consumer<List<Predictor>> firstRepeat) {
        // The methods are checked on the first repeat's splits, which that repeat then reuses. It clears this
        // reference, so that its fits can be freed.
        AtomicReference<@Nullable Holdout> checked = new AtomicReference<>(draw(0));
        Method.Needs needs = new Method.Needs(
                options.distributions.filter(Questions::areAsked).isPresent(), options.probabilities == Wish.REQUIRED);
        methods.forEach(method -> method.check(Objects.requireNonNull(checked.get()), seed(0, FIT), needs));
        progress.update(0, repeats);
        AtomicInteger done = new AtomicInteger();
        List<List<Tally>> byRepeat = Parallel.map(repeats, options.threads, repeat -> {
            Holdout holdout = repeat == 0 ? Objects.requireNonNull(checked.getAndSet(null)) : draw(repeat);
            List<Predictor> predictors = predictors(methods, holdout, seed(repeat, FIT));
            if (repeat == 0) {
                firstRepeat.accept(predictors);
            }
            List<Tally> tallies = measure(
                    holdout,
                    predictors,
                    options.seedVariation ? predictors(methods, holdout, seed(repeat, SECOND_FIT)) : List.of());
            synchronized (done) {
                progress.update(done.incrementAndGet(), repeats);
            }
            return tallies;
        });
        // The repeats shuffle the rows, which hides any order in them. So the checks look at the data as they were
        // given.
        Supplier<Optional<Findings>> ofData =
                new Lazy<>(() -> Internals.findings(data, methods.stream().anyMatch(Method::isReadyMade)));
        return IntStream.range(0, methods.size())
                .mapToObj(m -> result(
                        methods.get(m),
                        byRepeat.stream().map(tallies -> tallies.get(m)).toList(),
                        ofData))
                .toList();
    }

    private Result result(Method method, List<Tally> all, Supplier<Optional<Findings>> ofData) {
        List<Tally> tallies = all.stream().filter(tally -> !tally.isEmpty()).toList();
        if (tallies.isEmpty()) {
            throw new InputException("all test rows of every draw have the weight 0; leave more rows to test on");
        }
        Tally first = tallies.get(0);
        List<Diagnostic> found = new ArrayList<>();
        first.sets.ifPresent(sets -> {
            tallies.stream().skip(1).forEach(tally -> sets.add(tally.sets.orElseThrow()));
            ofData.get().ifPresent(findings -> findings.diagnostics(true).forEach(found::add));
            Checks.ofLevel(first.alpha).ifPresent(found::add);
            found.addAll(sets.diagnostics(first.alpha, ofData));
        });
        return MeasuredResult.of(method.name(), tallies, distinctUnits(), found);
    }

    /**
     * Returns how many different rows or clusters the repeats can draw from, or with weights their effective number.
     */
    double distinctUnits() {
        return data.rows().hasWeights() ? Strata.of(data.rows()).effectiveSize(data.size()) : units.length;
    }

    int repeats() {
        return repeats;
    }

    long fittingSeed(int repeat) {
        return seed(repeat, FIT);
    }

    /** Returns the test rows of the first repeat, to look at one draw more closely. */
    public Dataset firstTestRows() {
        return draw(0).test();
    }

    /**
     * Fits a method as the first repeat does, and returns its predictor.
     *
     * @throws InputException if the method has no proof on these rows
     * @throws FitException if a learner or score fails
     */
    public Predictor firstPredictor(Method method) {
        return method.predictor(draw(0), seed(0, FIT));
    }

    Holdout draw(int repeat) {
        return new Holdout(
                data, encoding, units, trainSize, seed(repeat, DIVISION), Math.max(1, options.threads / repeats));
    }

    private long seed(int repeat, int stream) {
        return Seeds.derive(Seeds.derive(options.seed, repeat), stream);
    }

    private static List<Predictor> predictors(List<Method> methods, Holdout holdout, long seed) {
        return methods.stream().map(method -> method.predictor(holdout, seed)).toList();
    }

    private List<Tally> measure(Holdout holdout, List<Predictor> predictors, List<Predictor> reseeded) {
        List<Tally> tallies = predictors.stream()
                .map(predictor -> new Tally(predictor, repeats, holdout.testUnits()))
                .toList();
        List<Optional<MissCounter>> counters = predictors.stream()
                .map(predictor -> options.lambdaCheck ? MissCounter.of(predictor) : Optional.<MissCounter>empty())
                .toList();
        Optional<DistributionTally.Feed> distributions =
                options.distributions.map(questions -> new DistributionTally.Feed(questions, repeats));
        distributions.ifPresent(feed -> IntStream.range(0, tallies.size())
                .forEach(m -> tallies.get(m).distribution = feed.tally(predictors.get(m))));
        ProbabilityTally.Feed probabilities = new ProbabilityTally.Feed();
        for (int m = 0; m < tallies.size() && options.probabilities != Wish.NO; m++) {
            tallies.get(m).probabilities = probabilities.tally(predictors.get(m));
        }
        for (int from = 0; from < holdout.test().size(); from += CHUNK) {
            int to = Math.min(holdout.test().size(), from + CHUNK);
            TestRows test = holdout.test(from, to);
            Dataset chunk = test.labelled();
            distributions.ifPresent(feed -> feed.add(chunk, holdout.threads()));
            probabilities.add(chunk, holdout.threads());
            List<List<Prediction>> predictions = Predictor.predictAll(predictors, chunk.rows());
            List<List<Prediction>> again = Predictor.predictAll(reseeded, chunk.rows());
            for (int m = 0; m < predictors.size(); m++) {
                Tally tally = tallies.get(m);
                List<Prediction> made = predictions.get(m);
                tally.warn(Internals.remarks(predictors.get(m)).ofRuleFor().apply(chunk.rows()));
                tally.sets.ifPresent(sets -> sets.add(made));
                tally.add(test, made, counters.get(m));
                if (options.seedVariation) {
                    tally.addVariation(test.weights(), predictions.get(m), again.get(m));
                }
            }
        }
        return tallies;
    }
}
