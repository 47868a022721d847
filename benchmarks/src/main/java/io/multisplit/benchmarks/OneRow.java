package io.multisplit.benchmarks;

import io.multisplit.Predictor;
import io.multisplit.io.model.SavedModel;
import io.multisplit.io.table.Columns;
import io.multisplit.io.table.Table;
import io.multisplit.io.table.TableOptions;
import java.nio.file.Path;
import java.util.Arrays;

/** Calls a saved model for one row after another, as a service does. */
public final class OneRow {
    private static final long WARM_UP_NANOS = 5_000_000_000L;
    private static final int CALLS = 2000;

    private OneRow() {}

    /** Takes a model file and a table for it, and prints the median and the 99th percentile in seconds. */
    public static void main(String[] args) {
        SavedModel model = SavedModel.read(Path.of(args[0]));
        double[][] rows = Table.read(
                        Path.of(args[1]), Columns.target(model.schema().target()), TableOptions.defaults())
                .data()
                .rows()
                .toArray();
        Predictor predictor = model.predictor();
        double[] seconds = new double[CALLS];
        for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP_NANOS; ) {
            Arrays.setAll(seconds, call -> time(predictor, rows[call % rows.length]));
        }
        Arrays.setAll(seconds, call -> time(predictor, rows[call % rows.length]));
        Arrays.sort(seconds);
        System.out.println(seconds[CALLS / 2] + " " + seconds[CALLS * 99 / 100]);
    }

    private static double time(Predictor predictor, double[] row) {
        long start = System.nanoTime();
        predictor.predict(row);
        return (System.nanoTime() - start) / 1e9;
    }
}
