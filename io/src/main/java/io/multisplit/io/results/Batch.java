package io.multisplit.io.results;

import io.multisplit.Predictor;
import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.io.internal.report.Sample;
import io.multisplit.io.table.Block;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Consecutive test rows, from a file or from memory.
 *
 * @param firstRow the number of the first, counted from 1
 * @param known the places of the rows that have a target
 * @param labelled those rows with their targets
 */
@SuppressWarnings("ArrayRecordComponent") // A private carrier that is never compared.
record Batch(long firstRow, Rows rows, IntFunction<List<String>> ids, int[] known, Dataset labelled) {
    private static final int SAMPLE_ROWS = 150;

    static Batch of(Block block) {
        return new Batch(block.firstRow(), block.rows(), block::ids, block.rowsWithTarget(), block.labelled());
    }

    static Batch of(Dataset data) {
        return new Batch(
                1,
                data.rows(),
                row -> List.of(),
                IntStream.range(0, data.size()).toArray(),
                data);
    }

    static Batch of(Rows rows) {
        return new Batch(1, rows, row -> List.of(), new int[0], Dataset.of(Rows.of(), new double[0]));
    }

    /** Takes as many of the first rows as a picture can show. */
    Sample sample(String method, Predictor predictor, String target) {
        double[] targets = new double[Math.min(SAMPLE_ROWS, rows.size())];
        Arrays.fill(targets, Double.NaN);
        for (int i = 0; i < known.length && known[i] < targets.length; i++) {
            targets[known[i]] = labelled.target(i);
        }
        return new Sample(method, predictor, rows.slice(0, targets.length), target, targets, labelled.classes());
    }
}
