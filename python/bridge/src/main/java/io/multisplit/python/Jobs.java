package io.multisplit.python;

import io.multisplit.DrawnSplits;
import io.multisplit.MultiSplit;
import io.multisplit.Predictor;
import io.multisplit.Progress;
import io.multisplit.Rules;
import io.multisplit.Splits;
import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.LabelPValues;
import io.multisplit.data.LabelProbabilities;
import io.multisplit.data.Rows;
import io.multisplit.io.model.SavedModel;
import io.multisplit.io.results.Output;
import io.multisplit.io.results.OutputFormat;
import io.multisplit.io.results.Predictions;
import io.multisplit.io.results.Report;
import io.multisplit.spi.Rule;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Creates a {@link Job} for each operation that may take long or call a Python estimator. */
public final class Jobs {
    private Jobs() {}

    /** Fits a plan, unless the rule has no proof for it at one of the levels. */
    public static Job<SavedModel> fit(MultiSplit plan, Dataset data, Rule rule, List<Fraction> alphas) {
        List<Fraction> levels = List.copyOf(alphas);
        return new Job<>(() -> {
            DrawnSplits splits = plan.draw(data);
            levels.forEach(alpha -> splits.guarantee(rule, alpha));
            return SavedModel.fit(splits, Progress.NONE);
        });
    }

    /** Gives a predictor's warnings and notes. The first call after a fit predicts some of the training rows. */
    public static Job<List<Diagnostic>> diagnostics(Predictor predictor) {
        return new Job<>(predictor::diagnostics);
    }

    /**
     * Looks for repeated rows. The fit's own check cannot find them, because the added {@link RowNumbers} make all rows
     * differ. So this runs the check in a trivial fit on the rows without their numbers.
     */
    public static Job<List<Diagnostic>> repeats(Dataset numbered) {
        return new Job<>(() -> {
            if (numbered.size() < 2 || numbered.rows().hasClusters()) {
                return List.of();
            }
            Rows plain = RowNumbers.without(numbered.rows());
            Rows bare = Rows.allowingMissing(plain.toArray()).withColumns(plain.columns());
            return MultiSplit.builder()
                    .learner((training, seed) -> rows -> new double[rows.size()])
                    .splits(Splits.random(1))
                    .build()
                    .fit(Dataset.of(bare, numbered.targets()))
                    .predictor(Rules.single(), 0.5)
                    .diagnostics()
                    .stream()
                    .filter(found -> found.code().equals("repeated-rows"))
                    .toList();
        });
    }

    /** Gives each predictor's sets, and runs the models only once. */
    public static Job<List<Transfer.Sets>> predict(List<Predictor> predictors, Rows rows) {
        List<Predictor> all = List.copyOf(predictors);
        return new Job<>(() ->
                Predictor.predictAll(all, rows).stream().map(Transfer.Sets::of).toList());
    }

    /** Gives the p-value of each row's own target. */
    public static Job<double[]> pValues(Predictor predictor, Dataset labelled) {
        return new Job<>(() -> predictor.pValues().of(labelled));
    }

    /** Gives the p-value of every class, one row after another. */
    public static Job<double[]> pValuesOfLabels(Predictor predictor, Rows rows) {
        return new Job<>(
                () -> Transfer.flat(predictor.pValues().ofLabels(rows).stream().map(LabelPValues::values)));
    }

    /** Gives the calibrated probability of every class, one row after another. */
    public static Job<double[]> probabilities(Predictor predictor, Rows rows) {
        return new Job<>(
                () -> Transfer.flat(predictor.probabilities().of(rows).stream().map(LabelProbabilities::calibrated)));
    }

    /** A report with its HTML page, whose pictures need the models and so cannot be drawn later. */
    public record Page(Report report, String html) {}

    /** Measures a predictor on rows with targets. The page also shows the {@code more} warnings. */
    public static Job<Page> report(Predictor predictor, Dataset test, List<Diagnostic> more) {
        List<Diagnostic> warnings = List.copyOf(more);
        return new Job<>(() -> {
            Report report = Predictions.of(predictor).evaluate(test);
            ByteArrayOutputStream html = new ByteArrayOutputStream();
            try (Output output = Output.to(html, OutputFormat.CSV, false)) {
                report.writeHtml(output, List.of(), List.of(), warnings, Keywords::worded);
                output.commit();
            }
            return new Page(report, html.toString(StandardCharsets.UTF_8));
        });
    }
}
