package io.multisplit.cli;

import io.multisplit.DrawnSplits;
import io.multisplit.Predictor;
import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.evaluation.Result;
import io.multisplit.internal.message.Figures;
import io.multisplit.io.internal.PredictionWriter;
import io.multisplit.io.internal.Requests;
import io.multisplit.io.internal.report.Report;
import io.multisplit.io.model.SavedModel;
import io.multisplit.io.table.Schema;
import io.multisplit.io.table.TableReader;
import io.multisplit.spi.Catalog;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "predict",
        description = "Write a prediction set for each test row.",
        customSynopsis = {
            "multisplit predict --train FILE --target COL --test FILE [OPTIONS]",
            "       multisplit predict --model FILE --test FILE [OPTIONS]"
        },
        footer = {
            "  multisplit predict --auto --train flats.csv --target price --test new.csv",
            "  multisplit predict --train fruit.xlsx --target kind --test new.csv --per-class",
            "  multisplit predict --model flats.msm --test new.csv --output sets.xlsx"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PredictCommand implements Action {
    @Option(names = "--train", paramLabel = "FILE", order = 1, description = Training.FILE)
    private @Nullable Path train;

    @Option(
            names = "--model",
            paramLabel = "FILE",
            order = 2,
            description = "A model from multisplit fit, in place of --train.")
    private @Nullable Path model;

    @Option(
            names = "--test",
            paramLabel = "FILE",
            required = true,
            order = 3,
            description = "The rows to predict. Columns match by name; the target may be absent.")
    private Path test;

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

    /** What is known before fitting, so that the test file's header can be checked first. */
    private record Source(Schema schema, Supplier<List<NamedPredictor>> predictors) {}

    @Override
    public void run(Terminal terminal) {
        Narrator narrator = run.narrator(terminal);
        requests = distribution.requests();
        output.write(terminal, Arrays.asList(train, model, test, method.plan), results -> {
            Source source = model == null ? fromTraining(narrator) : fromModel(model, narrator);
            try (TableReader reader = TableReader.open(test, source.schema(), files.options(run.threads()))) {
                return predict(reader, source.schema(), source.predictors().get(), results, narrator);
            }
        });
    }

    private Source fromModel(Path file, Narrator narrator) {
        Catalog catalog = run.catalog();
        SavedModel saved = method.open(file, catalog, narrator);
        List<String> rule = List.of(MethodOptions.only("--rule", method.rules(saved.rule())));
        return new Source(
                columns.of(saved),
                () -> NamedPredictor.of(
                        method.fitted(saved, run.threads()), rule, method.alphas(saved.alphas()), catalog));
    }

    private Source fromTraining(Narrator narrator) {
        if (train == null) {
            throw new InputException("there is nothing to predict from; give --train with --target, or --model");
        }
        boolean isFull = MethodOptions.only("--method", method.methods()).equals(MethodOptions.FULL);
        Catalog catalog = run.catalog();
        Training training =
                Training.of(train, columns, method, files.options(run.threads()), catalog, run.threads(), narrator);
        Dataset data = training.table().data();
        Training.warnIfSame(train, test, narrator);
        return new Source(training.table().schema(), () -> {
            if (isFull) {
                return method.alphas().stream()
                        .map(alpha -> new NamedPredictor(
                                MethodOptions.FULL, method.full(training.plan()).predictor(data, alpha)))
                        .toList();
            }
            DrawnSplits splits = training.draw();
            if (!requests.isEmpty()) {
                splits.requireDistributions();
            }
            try (Bar bar = narrator.bar("Fitting")) {
                return NamedPredictor.of(splits.fit(bar.watchingHeap()), method.rules(), method.alphas(), catalog);
            }
        });
    }

    private Supplier<Report> predict(
            TableReader reader, Schema schema, List<NamedPredictor> predictors, Output target, Narrator narrator) {
        Predictor first = predictors.get(0).predictor();
        PredictionWriter writer = new PredictionWriter(
                output.format(target),
                schema.ids(),
                first.classes(),
                requests.columns(),
                predictors.stream()
                        .mapToDouble(named -> named.predictor().alpha().doubleValue())
                        .toArray());
        Optional<String> proven = requests.isEmpty()
                ? Optional.empty()
                : Optional.of(first.distributions().guarantee());
        AtomicBoolean hasInfinite = new AtomicBoolean();
        // The header waits for the first rows, so that a file which fails at once prints nothing.
        AtomicBoolean isFirst = new AtomicBoolean(true);
        TestFile tested = TestFile.run(
                reader,
                predictors,
                output.report != null
                        && first.vote().filter(vote -> vote.lambda() > 0).isPresent(),
                Optional.of(Requests.NONE).filter(none -> output.report != null),
                narrator,
                narrator.bar("Predicting", !target.isShown()),
                (block, predictions) -> {
                    List<double[]> answers = requests.answers(first, block.rows());
                    if (!requests.isEmpty()
                            && answers.stream().flatMapToDouble(Arrays::stream).anyMatch(Double::isInfinite)) {
                        hasInfinite.set(true);
                    }
                    return writer.format(block, predictions, answers);
                },
                bytes -> {
                    if (isFirst.getAndSet(false)) {
                        target.write(writer.header());
                    }
                    target.write(bytes);
                });
        proven.ifPresent(text -> narrator.say("Distributions: " + text));
        if (hasInfinite.get()) {
            narrator.warn(
                    List.of(
                            "some quantiles are infinite, since a level p needs about 1/min(p, 1 - p) calibration rows in each split and group; add rows, or ask for levels nearer 0.5"));
        }
        if (tested.outcome().rows() == 0) {
            target.write(writer.header());
            narrator.warn(List.of(test + " has no rows"));
        }
        List<Result> results = tested.outcome().results();
        for (Result result : results) {
            narrator.say("Observed (alpha " + result.alpha() + "): "
                    + Figures.percent(result.coverage().mean()) + " of the "
                    + tested.outcome().labelledRows()
                    + " test rows with a target are covered"
                    + (schema.cluster().isPresent() ? ", counting any clusters equally" : "")
                    + (result.hasLabels() ? "; the mean size is " : "; the mean width is ")
                    + Figures.number(result.width().mean()));
        }
        return () -> narrator.report(schema.target(), results, tested.sample(schema.target()), false);
    }
}
