package io.multisplit.io.internal;

import io.multisplit.Predictor;
import io.multisplit.data.Fraction;
import io.multisplit.data.Rows;
import io.multisplit.internal.message.Limits;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The quantiles and thresholds that a user has asked of the distributions, each under the text that was written. */
public record Requests(Map<String, Fraction> quantiles, Map<String, Double> thresholds) {
    /** Nothing is asked. */
    public static final Requests NONE = of(List.of(), List.of());

    /** Reads the texts, and refuses a level outside (0, 1). A repeated text counts once. */
    public static Requests of(List<String> levels, List<String> values) {
        Map<String, Fraction> quantiles = new LinkedHashMap<>();
        Map<String, Double> thresholds = new LinkedHashMap<>();
        levels.forEach(text -> quantiles.put(text.strip(), Limits.quantile(Fraction.parse(text))));
        values.forEach(text -> thresholds.put(text.strip(), Fraction.parse(text).doubleValue()));
        return new Requests(quantiles, thresholds);
    }

    /** Returns whether nothing is asked. */
    public boolean isEmpty() {
        return quantiles.isEmpty() && thresholds.isEmpty();
    }

    /** Returns the levels of the quantiles, in order. */
    public List<Fraction> levels() {
        return List.copyOf(quantiles.values());
    }

    /** Returns the thresholds, in order. */
    public List<Double> values() {
        return List.copyOf(thresholds.values());
    }

    /** Returns the names of the columns of {@link #answers}. */
    public List<String> columns() {
        return Stream.concat(
                        quantiles.keySet().stream().map(text -> "q_" + text),
                        thresholds.keySet().stream().map(text -> "p_above_" + text))
                .toList();
    }

    /** Returns each row's quantiles, and then its probabilities of exceeding the thresholds. */
    public List<double[]> answers(Predictor predictor, Rows rows) {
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
