package io.multisplit.cli;

import io.multisplit.Auto;
import io.multisplit.MultiSplit;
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
import io.multisplit.io.table.Table;
import io.multisplit.io.table.TableReader;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Rule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "evaluate",
        description =
                "Measure coverage and width: over repeated draws from one file, or of a saved model on labelled rows.",
        customSynopsis = {
            "multisplit evaluate --data FILE --target COL --train-size N --repeats R [OPTIONS]",
            "       multisplit evaluate --model FILE --test FILE [OPTIONS]"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class EvaluateCommand implements Action {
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
            description = "The rows to fit on in each repeat, or with --cluster the clusters.")
    private @Nullable Integer trainSize;

    @Option(names = "--repeats", paramLabel = "R", order = 7, description = "The number of draws. Default: 20.")
    private int repeats = 20;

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
            description = "Labelled rows that the model has not seen.")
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
        lambdaCheck |= output.report != null;
        output.write(terminal, Arrays.asList(data, model, test, method.plan), target -> {
            Outcome outcome;
            if (model != null && test != null) {
                outcome = ofModel(model, test, narrator);
            } else if (data != null && trainSize != null && model == null && test == null) {
                outcome = repeated(data, trainSize, narrator);
            } else {
                throw new InputException("give --data with --target and --train-size, or else --model with --test");
            }
            narrator.findings(outcome.results(), !requests.isEmpty());
            target.write(ResultTable.format(output.format(target), outcome.results(), requests));
            return () -> narrator.report(
                    outcome.target(), outcome.results(), outcome.sample().get());
        });
    }

    private Outcome ofModel(Path file, Path labelled, Narrator narrator) {
        Catalog catalog = run.catalog();
        SavedModel saved = method.open(file, catalog, narrator);
        String target = saved.schema().target();
        List<NamedPredictor> predictors = NamedPredictor.of(
                method.fitted(saved, run.threads()),
                method.rules(saved.rule()),
                method.alphas(saved.alphas()),
                catalog);
        try (TableReader reader =
                TableReader.open(labelled, saved.schema().withIds(List.of()), files.options(run.threads()))) {
            TestFile tested = reader.hasTarget()
                    ? TestFile.run(
                            reader,
                            predictors,
                            lambdaCheck,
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

    private Outcome repeated(Path file, int size, Narrator narrator) {
        Catalog catalog = run.catalog();
        MultiSplit.Builder builder = method.builder(catalog, run.threads());
        method.rules().forEach(catalog::rule);
        Table table = columns.read(
                file,
                method.reading(files.options(run.threads())),
                builder.build().features(),
                method.target());
        narrator.data(table);
        method.choose(() -> Auto.of(table.data(), size), builder, narrator);
        MultiSplit parts = method.build(builder);
        narrator.advice(parts, size, table.data().rows().featureCount());
        List<Method> methods = methods(catalog, builder, parts);
        Evaluation evaluation = Evaluation.repeated(table.data(), size, repeats)
                .withEncoding(table::encodedFrom)
                .withDistributions(requests.levels(), requests.values())
                .withSeed(method.seed())
                .withThreads(run.threads());
        Evaluation varied = seedVariation ? evaluation.withSeedVariation() : evaluation;
        List<Result> results;
        List<Predictor> first = new ArrayList<>();
        try (Bar bar = narrator.bar("Evaluating")) {
            results = (lambdaCheck ? varied.withLambdaCheck() : varied).run(methods, bar, first::addAll);
        }
        narrator.describe("Repeats: " + repeats + ", each fitted on " + size
                + (table.data().rows().hasClusters() ? " clusters" : " rows") + " and tested on the rest");
        Dataset rows = evaluation.firstTestRows();
        if (first.get(0).fitted().isEmpty()) {
            narrator.describe("Fits: " + parts);
        }
        narrator.splits(first.get(0), rows.rows(), "test");
        for (int m = 0; m < results.size(); m++) {
            Result result = results.get(m);
            narrator.guarantee(result.method(), result.alpha(), result.guarantee());
            narrator.warn(result.warnings());
            narrator.notes(result.method(), first.get(m), ", first repeat");
        }
        results.get(0).notes().forEach(note -> narrator.say("note: " + note));
        String target = table.schema().target();
        return new Outcome(
                target,
                results,
                () -> Optional.of(Report.Sample.of(methods.get(0).name(), first.get(0), target, rows)));
    }

    /** Rules with the same splits get the same plan, and so share its fits. */
    private List<Method> methods(Catalog catalog, MultiSplit.Builder builder, MultiSplit parts) {
        Map<String, MultiSplit> plans = new HashMap<>();
        List<Method> methods = new ArrayList<>();
        for (String kind : method.methods()) {
            if (kind.equals(MethodOptions.FULL)) {
                method.alphas().forEach(alpha -> methods.add(Method.of(method.full(parts), alpha)));
                continue;
            }
            for (String name : method.rules()) {
                Rule rule = catalog.rule(name);
                MultiSplit plan = plans.computeIfAbsent(
                        method.splitFor(name, catalog), splits -> method.build(builder.splits(splits)));
                method.alphas()
                        .forEach(alpha ->
                                methods.add(Method.of(plan, rule, alpha).withName(name)));
            }
        }
        return methods;
    }
}
