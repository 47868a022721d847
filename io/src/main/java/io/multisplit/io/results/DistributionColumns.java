package io.multisplit.io.results;

import io.multisplit.Predictor;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.message.Limits;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What is asked of the predictive distributions. Each question becomes a column that is named by its text, so the level
 * {@code 0.50} gives {@code q_0.50}. Immutable and thread-safe.
 */
public final class DistributionColumns {
    /** Nothing is asked. */
    public static final DistributionColumns NONE = of(List.of(), List.of());

    final Map<String, Fraction> quantiles = new LinkedHashMap<>();
    final Map<String, Double> thresholds = new LinkedHashMap<>();

    private DistributionColumns(List<String> levels, List<String> values) {
        levels.forEach(text -> quantiles.put(text.strip(), Limits.quantile(Fraction.parse(text))));
        values.forEach(text -> thresholds.put(text.strip(), Fraction.parse(text).doubleValue()));
    }

    /**
     * Asks for the quantiles at some levels, and for the probabilities of exceeding some values. A repeated text counts once.
     *
     * @throws InputException if a text is no number, or a level is not strictly between 0 and 1
     */
    public static DistributionColumns of(List<String> levels, List<String> values) {
        return new DistributionColumns(levels, values);
    }

    /** Returns whether nothing is asked. */
    public boolean isEmpty() {
        return quantiles.isEmpty() && thresholds.isEmpty();
    }

    List<Fraction> levels() {
        return List.copyOf(quantiles.values());
    }

    List<Double> values() {
        return List.copyOf(thresholds.values());
    }

    /** Returns the names of the columns of {@link #answers}. */
    Stream<String> names() {
        return Stream.concat(
                quantiles.keySet().stream().map(text -> "q_" + text),
                thresholds.keySet().stream().map(text -> "p_above_" + text));
    }

    /** Returns each row's quantiles, and then its probabilities of exceeding the thresholds. */
    List<double[]> answers(Predictor predictor, Rows rows) {
        if (isEmpty()) {
            return Collections.nCopies(rows.size(), new double[0]);
        }
        List<Fraction> levels = levels();
        List<Double> values = values();
        return predictor.distributions().map(rows, distribution -> {
            double[] answers = new double[levels.size() + values.size()];
            Arrays.setAll(
                    answers,
                    i -> i < levels.size()
                            ? distribution.quantile(levels.get(i))
                            : distribution.probabilityAbove(values.get(i - levels.size())));
            return answers;
        });
    }
}
