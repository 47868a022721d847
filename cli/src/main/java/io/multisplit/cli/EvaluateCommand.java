package io.multisplit.cli;

import io.multisplit.Predictor;
import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.evaluation.Evaluation;
import io.multisplit.evaluation.Method;
import io.multisplit.evaluation.Result;
import io.multisplit.io.internal.Requests;
import io.multisplit.io.internal.ResultTable;
import io.multisplit.io.internal.report.Report;
import io.multisplit.io.model.SavedModel;
import io.multisplit.io.table.Schema;
import io.multisplit.io.table.Table;
import io.multisplit.io.table.TableReader;
import io.multisplit.spi.Catalog;
import java.nio.file.Path;
import java.util.ArrayList;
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
final class EvaluateCommand implements Action {
    private static final int USUAL_REPEATS = 20;

    @Option(
            names = "--data",
            paramLabel = "FILE",
            order = 1,
            description = "Labelled rows, divided anew into training and test rows for each repeat.")
    private @Nullable Path data;

    @Option(
            names = "--train-size",
            paramLabel = "N",
            order = 6,
            description = "The rows or clusters to fit on in each draw: a share, or their number.")
    private @Nullable String trainSize;

    @Option(names = "--repeats", paramLabel = "R", order = 7, description = "The number of draws. Default: 20.")
    private @Nullable Integer repeats;

    @Option(names = "--train", paramLabel = "FILE", order = 8, description = "Rows to fit on once, in place of --data.")
    private @Nullable Path train;

    @Option(
            names = "--model",
            paramLabel = "FILE",
            order = 8,
            description = "A model from multisplit fit, in place of --data.")
    private @Nullable Path model;

    @Option(
            names = "--test",
            paramLabel = "FILE",
            order = 9,
            description = "Labelled rows that --train or --model has not seen.")
    private @Nullable Path test;

    @Option(
            names = "--seed-variation",
            order = 30,
            description = "Also measure how much the sets differ between two seeds.")
    private boolean seedVariation;

    @Option(
            names = "--lambda-check",
            order = 31,
            description = "Also check whether data like these support leftskewed, or any lambda.")
    private boolean lambdaCheck;

    @Mixin
    private ColumnOptions columns;

    @Mixin
    private MethodOptions method;

    @Mixin
    private DistributionOptions distribution;

    @Mixin
    private OutputOptions output;

    @Mixin
    private FileOptions files;

    @Mixin
    private RunOptions run;

    private Requests requests = Requests.NONE;

    private record Outcome(String target, List<Result> results, Supplier<Optional<Report.Sample>> sample) {}

    @Override
    public void run(Terminal terminal) {
        Narrator narrator = run.narrator(terminal);
        requests = distribution.requests();

        output.write(terminal, Arrays.asList(data, train, model, test, method.plan), target -> {
            Outcome outcome;
            if (model != null && test != null) {
                outcome = ofModel(model, test, narrator);
            } else if (train != null && test != null && data == null) {
                outcome = ofOneFit(train, test, narrator);
            } else if (data != null && trainSize != null && model == null && train == null && test == null) {
                outcome = repeated(data, TrainSize.parse(trainSize), narrator);
            } else {
                throw new InputException(
                        "give --data with --target and --train-size, or --train with --target and --test, or --model with --test");
            }
            narrator.findings(outcome.results(), !requests.isEmpty(), lambdaCheck);
            target.write(ResultTable.format(output.format(target), outcome.results(), requests));
            return () -> narrator.report(
                    outcome.target(), outcome.results(), outcome.sample().get(), lambdaCheck);
        });
    }

    private boolean checksLambda() {
        return lambdaCheck || output.report != null;
    }

    private Comparison read(Path file, Optional<TrainSize> size, Narrator narrator) {
        return new Comparison(file, size, columns, method, files.options(run.threads()), run, narrator);
    }

    private Outcome ofModel(Path file, Path labelled, Narrator narrator) {
        Catalog catalog = run.catalog();
        SavedModel saved = method.open(file, catalog, narrator);
        return onTestFile(
                labelled,
                saved.schema(),
                narrator,
                () -> NamedPredictor.of(
                        method.fitted(saved, run.threads()),
                        method.rules(saved.rule()),
                        method.alphas(saved.alphas()),
                        catalog));
    }

    private Outcome ofOneFit(Path file, Path labelled, Narrator narrator) {
        if (trainSize != null || repeats != null || seedVariation) {
            throw new InputException(
                    "--train fits once on all its rows; for --train-size, --repeats or --seed-variation, use --data");
        }
        Training.warnIfSame(file, labelled, narrator);
        Comparison comparison = read(file, Optional.empty(), narrator);
        return onTestFile(labelled, comparison.table().schema(), narrator, () -> {
            try (Bar bar = narrator.bar("Fitting")) {
                return comparison.fit(bar);
            }
        });
    }

    /** The test file's header is checked before the predictors are made. */
    private Outcome onTestFile(
            Path labelled, Schema schema, Narrator narrator, Supplier<List<NamedPredictor>> predictors) {
        String target = schema.target();
        try (TableReader reader = TableReader.open(labelled, schema.withIds(List.of()), files.options(run.threads()))) {
            TestFile tested = reader.hasTarget()
                    ? TestFile.run(
                            reader,
                            predictors.get(),
                            checksLambda(),
                            Optional.of(requests),
                            narrator,
                            narrator.bar("Predicting"),
                            (block, sets) -> new byte[0],
                            nothing -> {})
                    : null;
            if (tested == null || tested.outcome().labelledRows() == 0) {
                throw new InputException(
                        labelled + " has no values in a column '" + target + "'; evaluate needs the true targets");
            }
            long without = tested.outcome().rows() - tested.outcome().labelledRows();
            narrator.describe("Tested on " + tested.outcome().labelledRows() + " rows"
                    + (without == 0 ? "" : "; " + without + " more have no target"));
            return new Outcome(target, tested.outcome().results(), () -> tested.sample(target));
        }
    }

    private Outcome repeated(Path file, TrainSize size, Narrator narrator) {
        Comparison comparison = read(file, Optional.of(size), narrator);
        Table table = comparison.table();
        List<Method> methods = comparison.methods();
        int draws = Objects.requireNonNullElse(repeats, USUAL_REPEATS);
        Evaluation evaluation = Evaluation.repeated(table.data(), comparison.trainSize(), draws)
                .withEncoding(table::encodedFrom)
                .withDistributions(requests.levels(), requests.values())
                .withSeed(method.seed())
                .withThreads(run.threads());
        Evaluation varied = seedVariation ? evaluation.withSeedVariation() : evaluation;
        List<Result> results;
        List<Predictor> first = new ArrayList<>();
        try (Bar bar = narrator.bar("Evaluating")) {
            results = (checksLambda() ? varied.withLambdaCheck() : varied).run(methods, bar, first::addAll);
        }
        narrator.describe("Repeats: " + draws + ", each fitted on " + comparison.trainSize()
                + (table.data().rows().hasClusters() ? " clusters" : " rows") + " and tested on the rest");
        Dataset rows = evaluation.firstTestRows();

        narrator.splits(first.get(0), rows.rows());
        for (int m = 0; m < results.size(); m++) {
            Result result = results.get(m);
            narrator.guarantee(result.method(), result.alpha(), result.guarantee());
            narrator.warn(result.warnings());
            narrator.notes(first.get(m));
        }
        results.get(0).notes().forEach(note -> narrator.say("note: " + note));
        String target = table.schema().target();
        return new Outcome(
                target,
                results,
                () -> Optional.of(Report.Sample.of(methods.get(0).name(), first.get(0), target, rows)));
    }
}
