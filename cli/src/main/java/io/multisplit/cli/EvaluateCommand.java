package io.multisplit.cli;

import io.multisplit.Predictor;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.evaluation.Evaluation;
import io.multisplit.evaluation.Method;
import io.multisplit.io.model.SavedModel;
import io.multisplit.io.results.DistributionColumns;
import io.multisplit.io.results.JointPredictions;
import io.multisplit.io.results.Predictions;
import io.multisplit.io.results.Report;
import io.multisplit.io.table.Schema;
import io.multisplit.io.table.Table;
import io.multisplit.io.table.TableReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "evaluate",
        description = "Measure coverage and width, over repeated draws or on a test file.",
        customSynopsis = {
            "multisplit evaluate --data FILE --target COL --train-size N [OPTIONS]",
            "       multisplit evaluate --train FILE --target COL --test FILE [OPTIONS]",
            "       multisplit evaluate --model FILE --test FILE [OPTIONS]"
        },
        footer = {
            "  multisplit evaluate --data flats.csv --target price --train-size 0.8 \\",
            "    --rule calibrated --rule single --report report.html",
            "  multisplit evaluate --train flats.csv --target price --test later.csv"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class EvaluateCommand extends FittingCommand {
    private static final int USUAL_REPEATS = 20;

    @Option(
            names = "--data",
            paramLabel = "FILE",
            description = "Labelled rows, divided again into training and test rows for each repeat.")
    private @Nullable Path data;

    @Option(
            names = "--train-size",
            paramLabel = "N",
            description = "The rows or clusters to fit on in each draw: a share, or their number.")
    private @Nullable String trainSize;

    @Option(names = "--repeats", paramLabel = "R", description = "The number of draws. Default: 20.")
    private @Nullable Integer repeats;

    @Option(names = "--train", paramLabel = "FILE", description = "Rows to fit on once, in place of --data.")
    private @Nullable Path train;

    @Option(names = "--model", paramLabel = "FILE", description = "A model from multisplit fit, in place of --data.")
    private @Nullable Path model;

    @Option(names = "--test", paramLabel = "FILE", description = "Labelled rows that --train or --model has not seen.")
    private @Nullable Path test;

    @Option(names = "--seed-variation", description = "Also measure how much the sets differ between two seeds.")
    private boolean seedVariation;

    @Option(
            names = "--lambda-check",
            description = "Also test the extra assumption that leftskewed, or any vote with lambda above 0, needs.")
    private boolean lambdaCheck;

    @Mixin
    private DistributionOptions distribution;

    @Mixin
    private OutputOptions output;

    @Override
    public void run(Terminal terminal) {
        DistributionColumns asked = distribution.columns();
        if (distribution.pValues) {
            throw new InputException(
                    "evaluate writes no line per row, so --p-values is for predict; the coverage at alpha is the share of p-values above it");
        }
        if (!asked.limitColumns().isEmpty()) {
            throw new InputException("evaluate takes only numbers after --exceeds, not '"
                    + asked.limitColumns().get(0) + "'; a column of limits is for predict");
        }
        output.write(terminal, run, Arrays.asList(data, train, model, test, method.plan), (table, narrator) -> {
            Report measured = measure(asked, narrator);
            Report report = lambdaCheck ? measured : measured.withoutIdleLambdaChecks();
            narrator.tell(report, table);
            report.writeTable(table);
            return report;
        });
    }

    private Report measure(DistributionColumns asked, Narrator narrator) {
        Optional<JointRun> joint =
                JointRun.isAsked(this, model) ? Optional.of(new JointRun(this, narrator)) : Optional.empty();
        if (model != null && test != null) {
            if (joint.isPresent()) {
                return joint.get().onTestFile(model, null, test, JointPredictions::evaluate);
            }
            SavedModel saved = method.open(model, run.catalog(), narrator);
            return onTestFile(test, saved.schema(), asked, narrator, () -> method.predictors(saved, run.threads()));
        } else if (train != null && test != null && data == null) {
            if (trainSize != null || repeats != null || seedVariation) {
                throw new InputException(
                        "--train fits once on all its rows; for --train-size, --repeats or --seed-variation, use --data");
            }
            if (joint.isPresent()) {
                return joint.get().onTestFile(null, train, test, JointPredictions::evaluate);
            }
            Training.warnIfSame(train, test, narrator);
            Training training = new Training(train, Optional.empty(), this, narrator);
            return onTestFile(test, training.table.schema(), asked, narrator, () -> training.fit(asked));
        } else if (data != null && trainSize != null && model == null && train == null && test == null) {
            TrainSize size = TrainSize.parse(trainSize);
            return joint.isPresent()
                    ? joint.get().repeated(data, size, draws())
                    : repeated(new Training(data, Optional.of(size), this, narrator), asked, narrator);
        }
        throw new InputException(
                "give --data with --target and --train-size, or --train with --target and --test, or --model with --test");
    }

    private int draws() {
        return Objects.requireNonNullElse(repeats, USUAL_REPEATS);
    }

    static String repeats(int draws, int trainSize, Rows rows) {
        return "Repeats: " + draws + ", each fitted on " + trainSize + (rows.hasClusters() ? " clusters" : " rows")
                + " and tested on the rest";
    }

    private boolean checksLambda() {
        return lambdaCheck || output.report != null;
    }

    /** The test file's header is checked before the predictors are made. */
    private Report onTestFile(
            Path labelled,
            Schema schema,
            DistributionColumns asked,
            Narrator narrator,
            Supplier<List<Predictor>> predictors) {
        try (TableReader reader = open(labelled, columns.of(schema))) {
            if (!reader.hasTarget()) {
                throw new InputException(labelled + " has no values in a column '" + schema.target()
                        + "'; evaluate needs the true targets");
            }
            Predictions job = Predictions.of(predictors.get()).with(asked);
            return narrator.during("Predicting", true, bar -> (checksLambda() ? job.withLambdaCheck() : job)
                    .withProgress(bar)
                    .evaluate(reader));
        }
    }

    /** Only the report shows the rows' ids. So an evaluation does not need them, and numbers the rows of a file without. */
    private TableReader open(Path labelled, Schema schema) {
        // A pipe could not be opened a second time.
        if (output.report != null && !schema.ids().isEmpty() && Files.isRegularFile(labelled)) {
            try {
                return TableReader.open(labelled, schema, reading());
            } catch (InputException e) {
                // Any other fault of the file is reported below.
            }
        }
        return TableReader.open(labelled, schema.withIds(List.of()), reading());
    }

    private Report repeated(Training training, DistributionColumns asked, Narrator narrator) {
        Table table = training.table;
        List<Method> methods = training.methods();
        Evaluation plain = Evaluation.repeated(table.data(), training.trainSize, draws())
                .withEncoding(table::encodedFrom)
                .withSeed(method.seed())
                .withThreads(run.threads());
        Evaluation varied = seedVariation ? plain.withSeedVariation() : plain;
        narrator.describe(repeats(draws(), training.trainSize, table.data().rows()));
        return narrator.during(
                "Evaluating",
                true,
                bar -> Report.of(
                        table.schema().target(),
                        checksLambda() ? varied.withLambdaCheck() : varied,
                        methods,
                        asked,
                        bar));
    }
}
