package io.multisplit.cli;

import io.multisplit.JointFit;
import io.multisplit.JointPredictor;
import io.multisplit.data.InputException;
import io.multisplit.data.JointData;
import io.multisplit.evaluation.JointEvaluation;
import io.multisplit.evaluation.JointResult;
import io.multisplit.io.model.SavedJointModel;
import io.multisplit.io.results.JointPredictions;
import io.multisplit.io.results.Report;
import io.multisplit.io.table.Schema;
import io.multisplit.io.table.TableReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What predict, fit and evaluate do where there are several targets. */
final class JointRun {
    /**
     * The flags that are refused with several targets: they describe one target's distribution or labels, or ask for a
     * method or check that joint sets do not have.
     */
    private static final List<String> FOR_ONE_TARGET = List.of(
            "--quantiles",
            "--exceeds",
            "--p-values",
            "--probabilities",
            "--method",
            "--grid",
            "--seed-variation",
            "--lambda-check");

    private final FittingCommand flags;
    private final MethodOptions method;
    private final Narrator narrator;

    JointRun(FittingCommand flags, Narrator narrator) {
        this.flags = flags;
        this.narrator = narrator;
        method = flags.method;
        method.refuse(FOR_ONE_TARGET, "several targets; run one target at a time for that");
    }

    /** Returns whether there are several targets: in the model file if one is given, and otherwise in the flags. */
    static boolean isAsked(FittingCommand flags, @Nullable Path model) {
        return model == null ? flags.columns.targets().size() > 1 : SavedJointModel.isModelFile(model);
    }

    /**
     * Runs a test file through a saved model, or else through a new fit. The test file's header is checked before the
     * fit, which may take long.
     */
    Report onTestFile(
            @Nullable Path model,
            @Nullable Path train,
            Path test,
            BiFunction<JointPredictions, TableReader, Report> work) {
        Schema schema;
        Supplier<List<JointPredictor>> predictors;
        if (model != null) {
            method.refuseFitting();
            SavedJointModel saved = narrator.reading(() -> SavedJointModel.read(model, flags.run.catalog()));
            narrator.describe("Model: " + model + ", to predict "
                    + String.join(" and ", saved.fitted().targets()));
            schema = flags.columns.of(saved.schema());
            predictors = () -> predictors(saved);
        } else if (train != null) {
            JointTraining training = new JointTraining(train, Optional.empty(), flags, narrator);
            Training.warnIfSame(train, test, narrator);
            schema = training.table.schema();
            predictors = training::fit;
        } else {
            throw new InputException("there is nothing to predict from; give --train with --target, or --model");
        }
        try (TableReader reader = TableReader.open(test, schema, flags.reading())) {
            return work.apply(JointPredictions.of(predictors.get()), reader);
        }
    }

    private List<JointPredictor> predictors(SavedJointModel saved) {
        JointFit fit = saved.fitted().with(splits -> method.adjusted(splits, flags.run.threads()));
        return method.rules(saved.rule()).stream()
                .flatMap(rule -> method.alphas(saved.alphas()).stream().map(alpha -> fit.predictorNamed(rule, alpha)))
                .toList();
    }

    void fit(Path train, Path model) {
        JointTraining training = new JointTraining(train, Optional.empty(), flags, narrator);
        String rule = method.rules().get(0);
        SavedJointModel saved = narrator.during(
                "Fitting",
                true,
                bar -> SavedJointModel.fit(
                        training.plan(rule), training.data, training.table.schema(), rule, method.alphas(), bar));
        narrator.tell(JointPredictions.of(predictors(saved)).report());
        saved.write(model);
    }

    Report repeated(Path file, TrainSize size, int draws) {
        JointTraining training = new JointTraining(file, Optional.of(size), flags, narrator);
        JointEvaluation evaluation = JointEvaluation.repeated(training.data, training.trainSize, draws)
                .withEncoding(training.table::rowsEncodedFrom)
                .withSeed(method.seed());
        narrator.describe(EvaluateCommand.repeats(draws, training.trainSize, training.data.rows()));
        List<JointPredictor> first = new ArrayList<>();
        List<JointData> firstRows = new ArrayList<>();
        List<JointResult> results = new ArrayList<>();
        for (String rule : method.rules()) {
            results.addAll(narrator.during(
                    "Evaluating",
                    true,
                    bar -> evaluation.run(training.plan(rule), rule, method.alphas(), bar, (predictors, rows) -> {
                        first.addAll(predictors);
                        firstRows.add(rows);
                    })));
        }
        return JointPredictions.of(first).report(results, firstRows.get(0));
    }
}
