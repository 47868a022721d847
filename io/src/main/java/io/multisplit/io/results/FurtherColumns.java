package io.multisplit.io.results;

import io.multisplit.PValues;
import io.multisplit.Predictor;
import io.multisplit.Probabilities;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Columns of numbers that follow a row's set, and that are the same at every level.
 *
 * @param answers gives each row of a batch a number for each name. NaN stands for no value
 */
record FurtherColumns(List<String> names, Function<Batch, List<double[]>> answers) {
    /**
     * Returns the p-value of a row's known target, and for labels all p-values with their confidence and credibility.
     */
    static List<FurtherColumns> pValues(Predictor predictor) {
        PValues pValues = predictor.pValues();
        FurtherColumns ofTarget = new FurtherColumns(List.of("p_value"), batch -> {
            List<double[]> all =
                    new ArrayList<>(Collections.nCopies(batch.rows().size(), new double[] {Double.NaN}));
            double[] known = pValues.of(batch.labelled());
            for (int i = 0; i < known.length; i++) {
                all.set(batch.known()[i], new double[] {known[i]});
            }
            return all;
        });
        return Stream.concat(Stream.of(ofTarget), TargetView.of(predictor.classes()).ofEveryValue(pValues).stream())
                .toList();
    }

    static FurtherColumns ofLabels(List<String> classes, PValues pValues) {
        return new FurtherColumns(
                named("p_value_", classes, Stream.of("confidence", "credibility")),
                batch -> pValues.ofLabels(batch.rows()).stream()
                        .map(row -> joined(row.values(), Stream.of(row.confidence(), row.credibility())))
                        .toList());
    }

    /** Returns each label's calibrated probability, and for two labels the doubt that they share. */
    static FurtherColumns probabilities(Predictor predictor) {
        Probabilities probabilities = predictor.probabilities();
        int doubts = predictor.classes().size() == 2 ? 1 : 0;
        return new FurtherColumns(
                named("probability_", predictor.classes(), Stream.of("doubt").limit(doubts)),
                batch -> probabilities.of(batch.rows()).stream()
                        .map(row ->
                                joined(row.calibrated(), row.doubts().stream().limit(doubts)))
                        .toList());
    }

    private static List<String> named(String prefix, List<String> classes, Stream<String> more) {
        return Stream.concat(classes.stream().map(label -> prefix + label), more)
                .toList();
    }

    private static double[] joined(List<Double> values, Stream<Double> more) {
        return Stream.concat(values.stream(), more).mapToDouble(value -> value).toArray();
    }
}
