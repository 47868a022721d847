package io.multisplit.benchmarks;

import io.multisplit.Learners;
import io.multisplit.MultiSplit;
import io.multisplit.Predictor;
import io.multisplit.Rules;
import io.multisplit.io.results.Predictions;
import io.multisplit.io.table.Columns;
import io.multisplit.io.table.Table;
import io.multisplit.io.table.TableOptions;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;

/**
 * Times the stages of benchmark A in a new JVM, and again once the JIT compiler has done its work. The difference is what
 * a cold start costs. The arguments are the training file, the test file and the output.
 *
 * <p>It prints the seconds to read, to fit, and to predict and write, first cold and then warm. Last come the seconds that
 * the compiler worked during the cold run.
 */
public final class Stages {
    private static final int WARMING_RUNS = 4;

    private Stages() {}

    public static void main(String[] files) {
        String cold = run(files);
        double compiling = ManagementFactory.getCompilationMXBean().getTotalCompilationTime() / 1e3;
        for (int i = 0; i < WARMING_RUNS; i++) {
            run(files);
        }
        System.out.println(cold + " " + run(files) + " " + compiling);
    }

    private static String run(String[] files) {
        long start = System.nanoTime();
        Table table = Table.read(Path.of(files[0]), Columns.target("y"), TableOptions.defaults());
        long read = System.nanoTime();
        Predictor predictor = MultiSplit.builder()
                .learner(Learners.ridge(1, false))
                .build()
                .fit(table.data())
                .predictor(Rules.majority(), 0.1);
        long fitted = System.nanoTime();
        Predictions.of(List.of(predictor))
                .withoutPageFigures()
                .write(Path.of(files[1]), table.schema(), Path.of(files[2]));
        return (read - start) / 1e9 + " " + (fitted - read) / 1e9 + " " + (System.nanoTime() - fitted) / 1e9;
    }
}
