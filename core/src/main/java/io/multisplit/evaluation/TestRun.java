package io.multisplit.evaluation;

import io.multisplit.Internals;
import io.multisplit.Predictor;
import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Prediction;
import io.multisplit.data.Rows;
import io.multisplit.internal.api.Internal;
import io.multisplit.internal.checks.Checks;
import io.multisplit.spi.FitException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Takes a test table of any length through some predictors, batch by batch. It gathers the warnings, and measures each
 * predictor on the rows that have a target.
 *
 * <p>Several threads may {@link #predict} at once. The other methods are for one thread at a time.
 */
public final class TestRun {
    /** Full conformal can take seconds per row, so it is asked for few at a time and progress keeps moving. */
    private static final int SLOW_ROWS_PER_CORE = 4;

    private final List<Scorecard> cards;
    private final List<Predictor> predictors;

    private Optional<DistributionTally.Feed> distributions = Optional.empty();
    private final ProbabilityTally.Feed probabilities = new ProbabilityTally.Feed();
    private List<Diagnostic> diagnostics = List.of();
    private long size;
    private long labelled;
    private boolean anyWeight;

    private TestRun(List<Scorecard> cards) {
        this.cards = cards;
        predictors = cards.stream().map(Scorecard::predictor).toList();
    }

    /** Starts a run that fills these empty scorecards, each with the results of its own predictor. */
    public static TestRun of(List<Scorecard> cards) {
        cards.stream()
                .limit(1)
                .forEach(card -> Internals.remarks(card.predictor()).checks().ifPresent(Checks::start));
        return new TestRun(List.copyOf(cards));
    }

    /**
     * Makes this run also measure {@link Result#distribution}, with a figure for each given quantile and threshold.
     * Call it before any rows are added.
     *
     * @throws InputException if a quantile is not strictly between 0 and 1, or either list has an entry and a predictor
     *     has no distributions
     */
    public TestRun measureDistributions(List<Fraction> quantiles, List<Double> thresholds) {
        DistributionTally.Feed feed =
                new DistributionTally.Feed(new DistributionTally.Questions(quantiles, thresholds), 1);
        cards.forEach(card -> card.tally().distribution = feed.tally(card.predictor()));
        distributions = Optional.of(feed);
        return this;
    }

    /**
     * Makes this run also measure {@link Result#probabilities}, for the predictors that have any. Call it before any
     * rows are added.
     *
     * @hidden
     */
    @Internal
    public TestRun measureProbabilities() {
        cards.forEach(card -> card.tally().probabilities = probabilities.tally(card.predictor()));
        return this;
    }

    /**
     * Returns each predictor's predictions for one batch. The first batch, which may be the only one, uses all the fit's
     * threads. A later one stays on the calling thread, so that the caller can work on several at once.
     *
     * @param rowsBefore the number of rows in earlier batches, so that an error names its row in the whole table
     * @param progress is told the number of rows each time that some more are done
     * @throws InputException if the rows do not match those of a fit
     * @throws FitException if a model fails
     */
    public List<List<Prediction>> predict(Rows rows, long rowsBefore, IntConsumer progress) {
        int step = predictors.stream().allMatch(predictor -> predictor.fitted().isPresent())
                ? rows.size()
                : SLOW_ROWS_PER_CORE * Runtime.getRuntime().availableProcessors();
        List<List<Prediction>> all = predictors.stream()
                .<List<Prediction>>map(predictor -> new ArrayList<>(rows.size()))
                .toList();
        for (int from = 0; from < rows.size(); from += step) {
            Rows part = rows.slice(from, Math.min(rows.size(), from + step));
            List<List<Prediction>> more =
                    Internals.predictAll(predictors, part, rowsBefore + from, rowsBefore == 0 ? Integer.MAX_VALUE : 1);
            IntStream.range(0, all.size()).forEach(p -> all.get(p).addAll(more.get(p)));
            progress.accept(part.size());
        }
        return all;
    }

    /**
     * Counts a batch with what {@link #predict} gave for it. Give the batches in the table's order.
     *
     * @param targets the true values, with NaN where one is unknown
     * @throws InputException unless there is one target for each row, and one list of predictions for each card
     */
    public void add(Rows rows, double[] targets, List<List<Prediction>> predictions) {
        int[] known = known(rows, targets.length, row -> !Double.isNaN(targets[row]));
        double[] values = Arrays.stream(known).mapToDouble(row -> targets[row]).toArray();
        add(rows, known, Dataset.of(rows.select(known), values), predictions);
    }

    /**
     * Like {@link #add(Rows, double[], List)}, for labels. The empty string marks a label that is unknown.
     *
     * @throws InputException unless there is one label for each row, and one list of predictions for each card
     */
    public void add(Rows rows, List<String> labels, List<List<Prediction>> predictions) {
        int[] known = known(rows, labels.size(), row -> !labels.get(row).isEmpty());
        List<String> names = Arrays.stream(known).mapToObj(labels::get).toList();
        add(rows, known, Dataset.ofLabels(rows.select(known), names), predictions);
    }

    private static int[] known(Rows rows, int targets, IntPredicate isKnown) {
        if (targets != rows.size()) {
            throw new InputException("each of the " + rows.size() + " rows needs a target or NaN");
        }
        return IntStream.range(0, targets).filter(isKnown).toArray();
    }

    /**
     * Like {@link #add(Rows, double[], List)}, for any kind of target.
     *
     * @param known the indices of the rows that have a target
     * @param data those rows with their targets
     * @throws InputException unless there is one list of predictions for each card, with one for each row
     * @hidden
     */
    @Internal
    public void add(Rows rows, int[] known, Dataset data, List<List<Prediction>> predictions) {
        if (known.length != data.size()
                || predictions.size() != cards.size()
                || predictions.stream().anyMatch(ofCard -> ofCard.size() != rows.size())) {
            throw new InputException("each of the " + rows.size()
                    + " rows needs a target or NaN, and a prediction for each of the " + cards.size() + " cards");
        }
        size += rows.size();
        anyWeight = anyWeight || IntStream.range(0, rows.size()).anyMatch(row -> rows.weight(row) > 0);
        IntStream.range(0, cards.size()).forEach(p -> cards.get(p).observe(rows, predictions.get(p)));
        if (known.length > 0) {
            labelled += known.length;

            distributions.ifPresent(feed -> feed.add(data, 1));
            probabilities.add(data, 1);
            for (int p = 0; p < cards.size(); p++) {
                cards.get(p)
                        .count(
                                data,
                                Arrays.stream(known)
                                        .mapToObj(predictions.get(p)::get)
                                        .toList());
            }
        }
    }

    /**
     * Sums up the rows that were added.
     *
     * @throws InputException if all their weights are 0
     */
    public Outcome finish() {
        if (size > 0 && !anyWeight) {
            throw new InputException(
                    "all weights of the test rows are 0, so none of them can come from the test population; check the column of weights");
        }
        List<Result> results = labelled == 0
                ? List.of()
                : cards.stream().map(Scorecard::result).toList();
        diagnostics = summed(
                labelled == 0
                        ? cards.stream().map(Scorecard::diagnostics)
                        : results.stream().map(Result::diagnostics));
        return new Outcome(
                size, labelled, results, Diagnostic.texts(diagnostics, true), Diagnostic.texts(diagnostics, false));
    }

    /**
     * Merges the diagnostics of all cards. Each level would repeat a note with its own counts, so only the first is
     * kept.
     */
    private static List<Diagnostic> summed(Stream<List<Diagnostic>> byCard) {
        Set<String> noted = new HashSet<>();
        return Diagnostic.merged(byCard.flatMap(List::stream).filter(one -> one.isWarning() || noted.add(one.code())));
    }

    /** Returns the warnings and notes of the last {@link #finish} as values with a stable code. */
    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }

    /**
     * What a run found.
     *
     * @param rows the number of rows
     * @param labelledRows the number of those with a target
     * @param results one for each card, or none if no row had a target
     * @param warnings the predictors' warnings, and those of the checks on these rows
     * @param notes remarks on the sets that are no warning
     */
    public record Outcome(
            long rows, long labelledRows, List<Result> results, List<String> warnings, List<String> notes) {}
}
