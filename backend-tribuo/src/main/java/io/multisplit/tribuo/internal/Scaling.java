package io.multisplit.tribuo.internal;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.numerics.Standardiser;
import io.multisplit.internal.provider.LearnerInput;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What a trainer sees of the raw data: a standardised target, and the columns that vary. Immutable. */
record Scaling(int width, List<Column> columns, Standardiser target) {
    private static final double SAME = 1e-10;

    private record Column(int index, Standardiser units) {}

    /**
     * Learns the scaling. Standardising also drops a column that is a linear function of another, since LARS gives huge
     * errors on such pairs. Trees get unscaled features, because subtracting a mean that one huge value dominates would
     * round the other values together.
     */
    static Scaling of(Dataset training, boolean standardise) {
        if (training.size() == 0) {
            throw new InputException("a Tribuo learner needs at least one training row; calibrate on fewer rows");
        }
        Rows rows = training.rows();
        List<Column> kept = new ArrayList<>();
        for (int j = 0; j < rows.featureCount(); j++) {
            Column column = new Column(j, Standardiser.of(rows.column(j)));
            if (column.units.isConstant()) {
                continue;
            }
            if (!standardise) {
                kept.add(new Column(j, Standardiser.NONE));
            } else if (kept.stream()
                    .noneMatch(other -> same(rows, column, other, 1) || same(rows, column, other, -1))) {
                kept.add(column);
            }
        }
        return new Scaling(rows.featureCount(), List.copyOf(kept), Standardiser.of(training.targets()));
    }

    private static boolean same(Rows rows, Column a, Column b, int sign) {
        for (int i = 0; i < rows.size(); i++) {
            if (Math.abs(value(rows, i, a) - sign * value(rows, i, b)) > SAME) {
                return false;
            }
        }
        return true;
    }

    private static double value(Rows rows, int row, Column column) {
        // Adding 0 turns -0.0, which marks an absent feature, into the 0.0 that trainers should see.
        return column.units.standardise(rows.get(row, column.index)) + 0.0;
    }

    /** Returns whether there is nothing to learn but the mean. Tribuo's trainers throw on such data. */
    boolean isTrivial() {
        return columns.isEmpty() || target.isConstant();
    }

    int features() {
        return columns.size();
    }

    Dataset apply(Dataset data) {
        return Dataset.of(
                apply(data.rows()),
                Arrays.stream(target.standardise(data)).map(y -> y + 0.0).toArray());
    }

    double[][] apply(Rows rows) {
        LearnerInput.requireWidth(rows, width);
        double[][] scaled = new double[rows.size()][features()];
        IntStream.range(0, rows.size()).forEach(i -> Arrays.setAll(scaled[i], j -> value(rows, i, columns.get(j))));
        return scaled;
    }

    double[] restore(double[] predictions) {
        return target.restore(predictions);
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(width);
        Binary.writeList(out, columns, (column, to) -> {
            to.writeInt(column.index);
            column.units.write(to);
        });
        target.write(out);
    }

    static Scaling read(DataInput in) throws IOException {
        int width = Binary.readCount(in, Integer.MAX_VALUE);
        List<Column> columns = Binary.readList(
                in, width, from -> new Column(Binary.readCount(from, width - 1), Standardiser.read(from)));
        return new Scaling(width, columns, Standardiser.read(in));
    }
}
