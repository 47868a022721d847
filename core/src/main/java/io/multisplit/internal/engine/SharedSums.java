package io.multisplit.internal.engine;

import io.multisplit.internal.calibration.Strata;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sums each split's training rows in fewer passes than there are splits. The splits are taken in batches of up to nine.
 * Rows that are training rows of exactly the same splits of a batch form a <i>cell</i>. Each cell is summed once, and
 * each split then adds up the cells that it trains on. Nothing is subtracted, so no calibration row leaves a trace. The
 * batches depend only on the plan and the table's size, so a split gets exactly the same sums wherever it is fitted.
 * Thread-safe.
 *
 * @param <S> the sums of some rows
 */
final class SharedSums<S> {
    private static final int MAX_BATCH = 9;
    private static final int MIN_BATCH = 4;
    private static final int MIN_CELL_ROWS = 64;

    private final Layout layout;
    private final Function<int[], S> sum;
    private final BinaryOperator<S> add;
    private final List<Batch> batches = new ArrayList<>();
    private final Map<Integer, Batch> batchOf = new HashMap<>();

    /** Groups the given splits into batches, but only where sharing saves work. */
    SharedSums(Layout layout, IntStream splits, Function<int[], S> sum, BinaryOperator<S> add) {
        this.layout = layout;
        this.sum = sum;
        this.add = add;
        RunDesign design = layout.design();
        // A cell keeps d × d sums for d features. With at least d rows in a cell, that is no more than the data.
        int cells = design.rows() / Math.max(MIN_CELL_ROWS, layout.data().rows().featureCount());
        int size = Math.min(MAX_BATCH, Integer.SIZE - 1 - Integer.numberOfLeadingZeros(cells));
        int[] able = size < MIN_BATCH || design.isPartition()
                ? new int[0]
                : splits.filter(layout::trainsOnRest).toArray();
        for (int from = 0; from < able.length; from += size) {
            Batch batch = new Batch(Arrays.copyOfRange(able, from, Math.min(able.length, from + size)));
            if (Arrays.stream(batch.splits)
                            .mapToLong(b -> design.rows() - design.calibrationSize(b))
                            .sum()
                    > 1.25 * design.rows()) {
                batches.add(batch);
                Arrays.stream(batch.splits).forEach(b -> batchOf.put(b, batch));
            }
        }
    }

    /** Returns the work that {@link #of} would otherwise do on demand, so that threads need not wait for each other. */
    Stream<Runnable> tasks() {
        return batches.stream().map(batch -> batch::compute);
    }

    /** Returns the sums of a split's training rows, if they are shared. */
    Optional<S> of(int split) {
        return Optional.ofNullable(batchOf.get(split)).flatMap(batch -> batch.of(split));
    }

    private final class Batch {
        private final int[] splits;
        private final Map<Integer, Optional<S>> totals = new HashMap<>();

        Batch(int[] splits) {
            this.splits = splits;
        }

        synchronized Optional<S> of(int split) {
            compute();
            return totals.getOrDefault(split, Optional.empty());
        }

        synchronized void compute() {
            if (!totals.isEmpty()) {
                return;
            }
            // Bit i of a row's cell says that split i of the batch calibrates on it.
            int[] cellOf = new int[layout.design().rows()];
            for (int i = 0; i < splits.length; i++) {
                for (int row : layout.calibration(splits[i])) {
                    cellOf[row] |= 1 << i;
                }
            }
            List<Optional<S>> cells = Arrays.stream(Strata.members(cellOf, 1 << splits.length))
                    .map(rows -> rows.length == 0 ? Optional.<S>empty() : Optional.of(sum.apply(rows)))
                    .toList();
            // The cells whose top bit is 0 are the training rows of split i. Adding up each pair of cells that differ
            // in
            // that bit alone then leaves the cells of the splits before i.
            for (int i = splits.length - 1; i >= 0; i--) {
                List<Optional<S>> all = cells;
                int half = 1 << i;
                totals.put(
                        splits[i],
                        all.stream().limit(half).flatMap(Optional::stream).reduce(add));
                cells = IntStream.range(0, half)
                        .mapToObj(cell -> Stream.concat(all.get(cell).stream(), all.get(half + cell).stream())
                                .reduce(add))
                        .toList();
            }
        }
    }
}
