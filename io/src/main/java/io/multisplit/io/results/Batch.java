package io.multisplit.io.results;

import io.multisplit.Internals;
import io.multisplit.Predictor;
import io.multisplit.data.Dataset;
import io.multisplit.data.Prediction;
import io.multisplit.data.Rows;
import io.multisplit.internal.message.Names;
import io.multisplit.io.internal.report.KeptRows;
import io.multisplit.io.internal.report.Sample;
import io.multisplit.io.internal.report.TestRow;
import io.multisplit.io.table.Block;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Consecutive test rows, from a file or from memory.
 *
 * @param firstRow the number of the first, counted from 1
 * @param numbers gives a column by its name
 * @param known the indices, in this batch, of the rows that have a target
 * @param labelled those rows with their targets
 */
@SuppressWarnings("ArrayRecordComponent") // A private carrier that is never compared.
record Batch(
        long firstRow,
        Rows rows,
        IntFunction<List<String>> ids,
        Function<String, double[]> numbers,
        int[] known,
        Dataset labelled) {
    private static final int SAMPLE_ROWS = 150;

    static Batch of(Block block) {
        return new Batch(
                block.firstRow(), block.rows(), block::ids, block::numbers, block.rowsWithTarget(), block.labelled());
    }

    static Batch of(Dataset data) {
        return inMemory(data.rows(), IntStream.range(0, data.size()).toArray(), data);
    }

    static Batch of(Rows rows) {
        return inMemory(rows, new int[0], Dataset.of(Rows.of(), new double[0]));
    }

    private static Batch inMemory(Rows rows, int[] known, Dataset labelled) {
        Function<String, double[]> feature = name -> rows.column(Names.indexOf("feature", name, rows.names()));
        return new Batch(1, rows, row -> List.of(), feature, known, labelled);
    }

    /** Passes the rows and their predictions to {@code kept}, which selects those that the HTML report shows. */
    void addTo(KeptRows kept, Predictor predictor, List<Prediction> predictions) {
        kept.add(firstRow, rows, predictions, ids, row -> {
            int place = Arrays.binarySearch(known, row);
            if (place < 0) {
                return TestRow.Truth.of(Double.NaN);
            }
            Dataset spelt = Internals.remarks(predictor).kind().test(labelled.select(place));
            return new TestRow.Truth(spelt.target(0), spelt.classes());
        });
    }

    /** Takes as many of the first rows as a picture can show. */
    Sample sample(String method, Predictor predictor, String target) {
        Dataset spelt = known.length == 0
                ? labelled
                : Internals.remarks(predictor).kind().test(labelled);
        double[] targets = new double[Math.min(SAMPLE_ROWS, rows.size())];
        Arrays.fill(targets, Double.NaN);
        for (int i = 0; i < known.length && known[i] < targets.length; i++) {
            targets[known[i]] = spelt.target(i);
        }
        return new Sample(method, predictor, rows.slice(0, targets.length), target, targets, spelt.classes());
    }
}
