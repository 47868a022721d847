package io.multisplit.examples;

import io.multisplit.MultiSplit;
import io.multisplit.Rules;
import io.multisplit.Splits;
import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.evaluation.Evaluation;
import io.multisplit.evaluation.Method;
import io.multisplit.evaluation.Result;
import io.multisplit.evaluation.Summary;
import io.multisplit.io.table.Columns;
import io.multisplit.io.table.Table;
import io.multisplit.io.table.TableOptions;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Prints the table of Solari and Djordjilović, "Multi Split Conformal Prediction", from Communities and Crime. */
public final class PaperTable {
    private static final String TARGET = "ViolentCrimesPerPop";
    private static final List<String> IDENTIFIERS = List.of("state", "county", "community", "communityname", "fold");

    private PaperTable() {}

    /** Takes the path of the data, with a header, and optionally the number of repeats in place of 1,000. */
    public static void main(String[] args) {
        if (args.length < 1 || args.length > 2) {
            throw new IllegalArgumentException("usage: PaperTable communities.csv [REPEATS]");
        }
        List<Result> results = experiment(Path.of(args[0]), args.length > 1 ? Integer.parseInt(args[1]) : 1000)
                .run(methods());
        print("Coverage", results, Result::coverage);
        print("Interval width", results, Result::width);
    }

    /** Returns the paper's design: 200 rows to fit on, and the other 1,794 to test on. */
    static Evaluation experiment(Path file, int repeats) {
        return Evaluation.repeated(read(file), 200, repeats);
    }

    /** Keeps the paper's 99 features: those that identify nothing and have no missing value. */
    static Dataset read(Path file) {
        Rows all = Table.read(file, Columns.target(TARGET), TableOptions.defaults())
                .data()
                .rows();
        List<String> features = IntStream.range(0, all.featureCount())
                .filter(j -> Arrays.stream(all.column(j)).noneMatch(Double::isNaN))
                .mapToObj(all.names()::get)
                .filter(name -> !IDENTIFIERS.contains(name))
                .toList();
        return Table.read(file, Columns.target(TARGET).withFeatures(features), TableOptions.defaults())
                .data();
    }

    /** Returns the six methods, in the paper's order. Five of them share one fit. */
    static List<Method> methods() {
        MultiSplit random = MultiSplit.builder()
                .learner("ridge:penalty=spectral")
                .splits(Splits.random(51, 99))
                .build();
        MultiSplit loo = MultiSplit.builder()
                .learner("ridge:penalty=spectral")
                .splits(Splits.loo())
                .build();
        return List.of(
                Method.of(random, Rules.single(), 0.1).withName("Single"),
                Method.of(random, Rules.leftskewed(), 0.1).withName("Leftskewed"),
                Method.of(loo, Rules.jackknifePlus(), 0.05).withName("Jackknife+"),
                Method.of(random, Rules.vote(0.1, 0), 0.1).withName("tau = alpha"),
                Method.of(random, Rules.vote(0.5, 0), 0.1).withName("tau = 1/2"),
                Method.of(random, Rules.vote(0.9, 0), 0.1).withName("tau = 1-alpha"));
    }

    private static void print(String title, List<Result> results, Function<Result, Summary> figure) {
        System.out.printf(
                Locale.ROOT,
                "%-15s %7s %7s %7s %7s %7s %7s%n",
                title,
                "Min.",
                "1st Qu.",
                "Median",
                "Mean",
                "3rd Qu.",
                "Max.");
        for (Result result : results) {
            Summary s = figure.apply(result);
            System.out.printf(
                    Locale.ROOT,
                    "%-15s %7.3f %7.3f %7.3f %7.3f %7.3f %7.3f%n",
                    result.method(),
                    s.min(),
                    s.lowerQuartile(),
                    s.median(),
                    s.mean(),
                    s.upperQuartile(),
                    s.max());
        }
        System.out.println();
    }
}
