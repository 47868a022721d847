package io.multisplit.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An evenly spaced sample of rows, in bounded room, for quartiles and bands of width. */
final class RowSample {
    /** The cluster is empty unless the weight has yet to be divided by that cluster's size. */
    record Row(double width, double weight, boolean isCovered, String cluster) {}

    private final int capacity;
    private List<Row> rows = new ArrayList<>();
    private long seen;
    private long stride = 1;

    RowSample(int capacity) {
        this.capacity = capacity;
    }

    void add(Row row) {
        if (seen++ % stride == 0) {
            rows.add(row);
        }
        if (rows.size() > capacity) {
            rows = IntStream.range(0, (rows.size() + 1) / 2)
                    .mapToObj(i -> rows.get(2 * i))
                    .collect(Collectors.toCollection(ArrayList::new));
            stride *= 2;
        }
    }

    List<Row> rows() {
        return rows;
    }
}
