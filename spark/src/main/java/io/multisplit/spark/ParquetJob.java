package io.multisplit.spark;

import io.multisplit.data.InputException;
import io.multisplit.internal.message.Names;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.NumericType;

/** The main class for {@code spark-submit}: it fits on a Parquet table, scores one, or does both. */
public final class ParquetJob {
    private static final List<String> FITTING =
            List.of("--target", "--features", "--key", "--split", "--learner", "--score", "--plan", "--seed");
    private static final List<String> OTHERS =
            List.of("--train", "--model", "--test", "--output", "--rule", "--alpha", "--handle-invalid");
    private static final String USAGE =
            "give --train T --target COL, or --model M, or both; and --test N --output O to score a table";
    private static final String FEATURES = "multisplit_vector";

    private final Map<String, List<String>> options = new HashMap<>();

    ParquetJob(String... args) {
        List<String> known = new ArrayList<>(FITTING);
        known.addAll(OTHERS);
        for (int i = 0; i < args.length; i += 2) {
            if (!known.contains(args[i])) {
                throw new InputException(Names.unknown("option", args[i], known));
            }
            if (i + 1 == args.length) {
                throw new InputException(args[i] + " has no value");
            }
            if (has(args[i]) && !List.of("--learner", "--score").contains(args[i])) {
                throw new InputException(args[i] + " is given twice");
            }
            options.computeIfAbsent(args[i], name -> new ArrayList<>()).add(args[i + 1]);
        }
        boolean complete = has("--train")
                ? has("--target") && (has("--model") || has("--test"))
                : has("--model") && has("--test") && FITTING.stream().noneMatch(this::has);
        if (!complete || has("--test") != has("--output")) {
            throw new InputException(USAGE);
        }
    }

    /**
     * Runs the job. Bad input ends it with one message and the exit code 2.
     *
     * @throws IOException if the Spark session cannot be closed
     * @throws io.multisplit.spi.FitException if a learner or a model fails
     */
    public static void main(String[] args) throws IOException {
        try {
            ParquetJob job = new ParquetJob(args);
            try (SparkSession spark =
                    SparkSession.builder().appName("multisplit").getOrCreate()) {
                System.err.println(Stages.unwrapping(() -> job.run(spark)).guarantee());
            }
        } catch (InputException e) {
            System.err.println("multisplit: " + e.getMessage());
            System.exit(2);
        }
    }

    MultiSplitModel run(SparkSession spark) {
        // The paths are checked first, so that a typing error does not show only after a long fit.
        one("--output").filter(path -> HadoopFiles.exists(spark, path)).ifPresent(path -> {
            throw new InputException(path + " exists already; remove it, or choose another --output");
        });
        Optional<Dataset<Row>> test = one("--test").map(path -> table(spark, path));
        MultiSplitModel model = one("--train")
                .map(path -> fit(table(spark, path), test))
                .orElseGet(() ->
                        configure(MultiSplitModel.readFile(spark, one("--model").orElseThrow())));
        if (has("--train")) {
            one("--model").ifPresent(path -> model.writeFile(spark, path));
        }
        // The job writes every row and column, so it has no filter to push to the source.
        test.ifPresent(table -> model.setBlockSize(Frames.BLOCK)
                .transform(table)
                .write()
                .parquet(one("--output").orElseThrow()));
        return model;
    }

    private static Dataset<Row> table(SparkSession spark, String path) {
        if (!HadoopFiles.exists(spark, path)) {
            throw new InputException(path + ": there is no such file or folder");
        }
        return spark.read().parquet(path);
    }

    private MultiSplitModel fit(Dataset<Row> table, Optional<Dataset<Row>> test) {
        String target = one("--target").orElseThrow();
        String key = one("--key").orElse("");
        String[] features = one("--features").map(names -> names.split(",", -1)).orElseGet(() -> Arrays.stream(
                        table.columns())
                .filter(name -> !name.equalsIgnoreCase(target) && !name.equalsIgnoreCase(key))
                .toArray(String[]::new));
        MultiSplitRegressor regressor = configure(new MultiSplitRegressor())
                .setFeaturesCol(FEATURES)
                .setLabelCol(target)
                .setKeyCol(key)
                .setLearners(all("--learner"))
                .setScores(all("--score"));
        for (String feature : features) {
            Frames.find(
                    table.schema(),
                    "feature",
                    feature,
                    NumericType.class::isInstance,
                    "numbers; name the numeric columns with --features");
            test.ifPresent(other -> Frames.find(other.schema(), "test", feature, type -> true, "anything"));
        }
        one("--split").ifPresent(regressor::setSplit);
        one("--plan").ifPresent(regressor::setPlan);
        number("--seed", Long::valueOf).ifPresent(regressor::setSeed);
        return regressor
                .fit(new VectorAssembler()
                        .setInputCols(features)
                        .setOutputCol(FEATURES)
                        .setHandleInvalid("keep")
                        .transform(table))
                .setFeaturesCol("");
    }

    private <T extends MultiSplitParams<T>> T configure(T stage) {
        one("--rule").ifPresent(stage::setRule);
        one("--handle-invalid").ifPresent(stage::setHandleInvalid);
        number("--alpha", Double::valueOf).ifPresent(stage::setAlpha);
        return stage;
    }

    private <T> Optional<T> number(String name, Function<String, T> parser) {
        try {
            return one(name).map(parser);
        } catch (NumberFormatException e) {
            throw new InputException(name + " cannot be '" + all(name)[0] + "'; give a plain number", e);
        }
    }

    private boolean has(String name) {
        return options.containsKey(name);
    }

    private Optional<String> one(String name) {
        return Arrays.stream(all(name)).findFirst();
    }

    private String[] all(String name) {
        return options.getOrDefault(name, List.of()).toArray(String[]::new);
    }
}
