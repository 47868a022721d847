package io.multisplit.io.results;

import io.multisplit.Distributions;
import io.multisplit.DrawnSplits;
import io.multisplit.Predictor;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.internal.message.Limits;
import io.multisplit.io.table.Schema;
import io.multisplit.spi.Rule;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * The extra output columns to write beside the sets: quantiles, probabilities of exceeding a limit, p-values, and
 * probabilities of labels. A column is named after the number as it was typed, so the quantile level {@code 0.50} gives
 * {@code q_0.50}. Immutable and thread-safe.
 */
public final class DistributionColumns {
    /** No extra columns. */
    public static final DistributionColumns NONE = of(List.of(), List.of());

    final Map<String, Fraction> quantiles = new LinkedHashMap<>();

    /** Maps each limit, as it was typed, to its number. The number is absent if the text names a column. */
    final Map<String, Optional<Double>> thresholds = new LinkedHashMap<>();

    final boolean pValues;
    final boolean probabilities;

    private DistributionColumns(
            Collection<String> levels, Collection<String> limits, boolean pValues, boolean probabilities) {
        this.pValues = pValues;
        this.probabilities = probabilities;
        levels.forEach(text -> quantiles.put(text.strip(), Limits.quantile(Fraction.parse(text))));
        limits.forEach(text -> thresholds.put(text.strip(), number(text)));
    }

    private static Optional<Double> number(String text) {
        try {
            return Optional.of(Fraction.parse(text).doubleValue());
        } catch (InputException namesAColumn) {
            return Optional.empty();
        }
    }

    /**
     * Asks for the quantiles at some levels, and for the probabilities of exceeding some limits. A limit is a number,
     * or else the name of a column that holds each row's own limit. A repeated text counts once.
     *
     * @throws InputException unless each level is a number strictly between 0 and 1
     */
    public static DistributionColumns of(List<String> levels, List<String> limits) {
        return new DistributionColumns(levels, limits, false, false);
    }

    /**
     * Also asks for the p-value of each known target. For labels this adds the p-value of every label, the credibility
     * (the largest p-value) and the confidence (1 minus the second largest).
     */
    public DistributionColumns withPValues() {
        return new DistributionColumns(quantiles.keySet(), thresholds.keySet(), true, probabilities);
    }

    /**
     * Also asks for the calibrated probability of every label. With two labels this adds the column {@code doubt}, the
     * gap between the low and the high estimate of that probability.
     */
    public DistributionColumns withProbabilities() {
        return new DistributionColumns(quantiles.keySet(), thresholds.keySet(), pValues, true);
    }

    /** Returns whether nothing is asked. */
    public boolean isEmpty() {
        return !asksDistributions() && !pValues && !probabilities;
    }

    boolean asksDistributions() {
        return !quantiles.isEmpty() || !thresholds.isEmpty();
    }

    /**
     * Refuses, before any fitting, splits or a rule that could not give what is asked.
     *
     * @throws InputException with the reason
     */
    public void require(DrawnSplits splits, Rule rule) {
        if (asksDistributions()) {
            splits.requireDistributions();
        }
        if (pValues) {
            splits.requirePValues(rule);
        }
        if (probabilities) {
            splits.requireProbabilities();
        }
    }

    /** Returns all columns that are asked for, and refuses a predictor that cannot fill them. */
    List<FurtherColumns> of(Predictor predictor) {
        List<FurtherColumns> all = new ArrayList<>();
        if (asksDistributions()) {
            Distributions distributions = predictor.distributions();
            all.add(new FurtherColumns(names().toList(), batch -> answers(distributions, batch)));
        }
        if (pValues) {
            all.addAll(FurtherColumns.pValues(predictor));
        }
        if (probabilities) {
            all.add(FurtherColumns.probabilities(predictor));
        }
        return all;
    }

    /**
     * Returns the names of the columns that hold each row's own limit. Pass them to {@link Schema#withNumberColumns}
     * before reading a test file.
     */
    public List<String> limitColumns() {
        return thresholds.entrySet().stream()
                .filter(limit -> limit.getValue().isEmpty())
                .map(Map.Entry::getKey)
                .toList();
    }

    List<Fraction> levels() {
        return List.copyOf(quantiles.values());
    }

    /** Returns the limits for an evaluation, which tests one limit on all rows. */
    List<Double> values() {
        if (!limitColumns().isEmpty()) {
            throw new InputException("an evaluation takes only numbers as limits, not '"
                    + limitColumns().get(0) + "'; a column of limits is for predictions");
        }
        return thresholds.values().stream().flatMap(Optional::stream).toList();
    }

    /** Returns the names of the columns of {@link #answers}. */
    Stream<String> names() {
        return Stream.concat(
                quantiles.keySet().stream().map(text -> "q_" + text),
                thresholds.keySet().stream().map(text -> "p_above_" + text));
    }

    /** Returns each row's quantiles, and then its probabilities of exceeding the limits. A missing limit gives NaN. */
    private List<double[]> answers(Distributions distributions, Batch batch) {
        List<Fraction> levels = levels();
        List<IntToDoubleFunction> limits = new ArrayList<>();
        thresholds.forEach((text, fixed) -> {
            double[] own = fixed.isPresent() ? new double[0] : batch.numbers().apply(text);
            limits.add(row -> fixed.orElseGet(() -> own[row]));
        });
        return distributions.mapNumbered(batch.rows(), (row, distribution) -> {
            double[] answers = new double[levels.size() + limits.size()];
            for (int i = 0; i < levels.size(); i++) {
                answers[i] = distribution.quantile(levels.get(i));
            }
            for (int i = 0; i < limits.size(); i++) {
                double limit = limits.get(i).applyAsDouble(row);
                answers[levels.size() + i] = Double.isNaN(limit) ? Double.NaN : distribution.probabilityAbove(limit);
            }
            return answers;
        });
    }
}
