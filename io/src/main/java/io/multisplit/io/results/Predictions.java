package io.multisplit.io.results;

import io.multisplit.Predictor;
import io.multisplit.Progress;
import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.evaluation.LambdaCheck;
import io.multisplit.io.table.Schema;
import io.multisplit.io.table.TableOptions;
import io.multisplit.io.table.TableReader;
import io.multisplit.spi.FitException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Takes test rows through predictors, and writes their sets or measures them. A file of any length is streamed in
 * bounded memory. Any predictor will do, also one whose learner cannot be saved.
 *
 * <pre>{@code
 * Report report = Predictions.of(predictor).write(Path.of("new.csv"), table.schema(), Path.of("sets.xlsx"));
 * report.writeHtml(Path.of("report.html"));
 * }</pre>
 *
 * <p>Every run throws an {@link InputException} if a file cannot be read or written or its rows do not match the fit,
 * and a {@link FitException} if a model fails. Immutable and thread-safe: each {@code with} method returns a changed
 * copy.
 */
public final class Predictions {
    final List<Predictor> predictors;
    final DistributionColumns asked;
    final Progress progress;
    final boolean checksLambda;
    final boolean isBrief;

    private Predictions(
            List<Predictor> predictors,
            DistributionColumns asked,
            Progress progress,
            boolean checksLambda,
            boolean isBrief) {
        this.predictors = predictors;
        this.asked = asked;
        this.progress = progress;
        this.checksLambda = checksLambda;
        this.isBrief = isBrief;
    }

    /** Uses one predictor. */
    public static Predictions of(Predictor predictor) {
        return of(List.of(predictor));
    }

    /**
     * Uses several predictors. To write sets, they must be one method at different levels. An evaluation takes any
     * methods.
     *
     * @throws InputException if there is none, or they have different classes
     */
    public static Predictions of(List<Predictor> predictors) {
        if (predictors.stream().map(Predictor::classes).distinct().count() != 1) {
            throw new InputException("give at least one predictor, and only ones that were fitted on the same classes");
        }
        return new Predictions(List.copyOf(predictors), DistributionColumns.NONE, Progress.NONE, false, false);
    }

    /**
     * Adds extra columns, such as quantiles or probabilities. When sets are written, they appear beside each set. An
     * evaluation measures how good they are, except for p-values, which are only ever written.
     */
    public Predictions with(DistributionColumns columns) {
        return new Predictions(predictors, columns, progress, checksLambda, isBrief);
    }

    /**
     * Reports the number of finished rows to a listener. The total that it gets is an estimate, or negative if there is
     * none.
     */
    public Predictions withProgress(Progress listener) {
        return new Predictions(predictors, asked, listener, checksLambda, isBrief);
    }

    /**
     * Runs the {@link LambdaCheck} for every predictor that is a vote. By default the check runs only when sets are
     * written, and only for a vote with λ above 0, whose guarantee depends on it.
     */
    public Predictions withLambdaCheck() {
        return new Predictions(predictors, asked, progress, true, isBrief);
    }

    /**
     * Writes sets faster, by leaving out what only the HTML page shows: the list of rows, the CRPS, the log loss and the λ
     * check.
     */
    public Predictions withoutPageFigures() {
        return new Predictions(predictors, asked, progress, checksLambda, true);
    }

    /**
     * Reads a test file as the training file was read, and writes its sets in the format that the name of {@code sets}
     * asks for.
     */
    public Report write(Path test, Schema schema, Path sets) {
        try (TableReader reader =
                TableReader.open(test, schema.withNumberColumns(asked.limitColumns()), TableOptions.defaults())) {
            return Output.writing(sets, output -> write(reader, output));
        }
    }

    /** Writes the sets of an open test file. The caller commits the output. */
    public Report write(TableReader test, Output sets) {
        return new PredictionRun(this, test.schema(), Optional.of(sets)).run(test);
    }

    /** Writes the sets of rows in memory. */
    public Report write(Rows test, Path sets) {
        return Output.writing(sets, output -> run(Batch.of(test), Optional.of(output)));
    }

    /** Writes the sets of rows in memory, and measures them against their targets. */
    public Report write(Dataset test, Path sets) {
        return Output.writing(sets, output -> run(Batch.of(test), Optional.of(output)));
    }

    /**
     * Measures the predictors on the rows of an open test file that have a target. There must be at least one such row.
     */
    public Report evaluate(TableReader test) {
        return new PredictionRun(this, test.schema(), Optional.empty()).run(test);
    }

    /** Measures the predictors on rows in memory. */
    public Report evaluate(Dataset test) {
        return run(Batch.of(test), Optional.empty());
    }

    private Report run(Batch batch, Optional<Output> sets) {
        return new PredictionRun(this, Schema.of(batch.rows(), "y"), sets).run(batch);
    }
}
