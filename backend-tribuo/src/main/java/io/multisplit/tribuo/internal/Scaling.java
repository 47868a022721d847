package io.multisplit.tribuo.internal;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.numerics.Spread;
import io.multisplit.internal.provider.LearnerInput;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What a trainer sees of the raw data: a standardised target, and the columns that vary. Immutable. */
final class Scaling {
    private static final double SAME = 1e-10;

    private final int width;
    private final List<Column> columns;
    private final Moments target;

    private record Column(int index, Moments moments) {}

    /** The mean and standard deviation of a column. A scale of 0 means that it is constant. */
    private record Moments(double centre, double scale) {
        static final Moments RAW = new Moments(0, 1);

        static Moments of(double[] values) {
            Spread spread = Spread.of(values);
            return new Moments(spread.mean(), spread.deviation());
        }

        double apply(double value) {
            // Adding 0 turns -0.0, which marks an absent feature, into the 0.0 that trainers should see.
            return (value - centre) / scale + 0.0;
        }

        void write(DataOutput out) throws IOException {
            out.writeDouble(centre);
            out.writeDouble(scale);
        }

        static Moments read(DataInput in) throws IOException {
            return new Moments(in.readDouble(), in.readDouble());
        }
    }

    private Scaling(int width, List<Column> columns, Moments target) {
        this.width = width;
        this.columns = columns;
        this.target = target;
    }

    /**
     * Learns the scaling. Standardising also drops a column that is a linear function of another, since LARS gives huge
     * errors on such pairs. Trees ask for raw features: subtracting a mean that one huge value dominates would round
     * the other values together.
     */
    static Scaling of(Dataset training, boolean standardise) {
        if (training.size() == 0) {
            throw new InputException("a Tribuo learner needs at least one training row; calibrate on fewer rows");
        }
        Rows rows = training.rows();
        List<Column> kept = new ArrayList<>();
        for (int j = 0; j < rows.featureCount(); j++) {
            Column column = new Column(j, Moments.of(rows.column(j)));
            if (column.moments.scale == 0) {
                continue;
            }
            if (!standardise) {
                kept.add(new Column(j, Moments.RAW));
            } else if (kept.stream()
                    .noneMatch(other -> same(rows, column, other, 1) || same(rows, column, other, -1))) {
                kept.add(column);
            }
        }
        return new Scaling(rows.featureCount(), List.copyOf(kept), Moments.of(training.targets()));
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
        return column.moments.apply(rows.get(row, column.index));
    }

    /** Returns whether there is nothing to learn but the mean. Tribuo's trainers throw on such data. */
    boolean isTrivial() {
        return columns.isEmpty() || target.scale == 0;
    }

    int features() {
        return columns.size();
    }

    Dataset apply(Dataset data) {
        return Dataset.of(
                apply(data.rows()),
                Arrays.stream(data.targets()).map(target::apply).toArray());
    }

    double[][] apply(Rows rows) {
        LearnerInput.requireWidth(rows, width);
        double[][] scaled = new double[rows.size()][features()];
        IntStream.range(0, rows.size()).forEach(i -> Arrays.setAll(scaled[i], j -> value(rows, i, columns.get(j))));
        return scaled;
    }

    double restore(double prediction) {
        return target.centre + prediction * target.scale;
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(width);
        out.writeInt(columns.size());
        for (Column column : columns) {
            out.writeInt(column.index);
            column.moments.write(out);
        }
        target.write(out);
    }

    static Scaling read(DataInput in) throws IOException {
        int width = Binary.readCount(in, Integer.MAX_VALUE);
        List<Column> columns = new ArrayList<>();
        for (int left = Binary.readCount(in, width); left > 0; left--) {
            columns.add(new Column(Binary.readCount(in, width - 1), Moments.read(in)));
        }
        return new Scaling(width, List.copyOf(columns), Moments.read(in));
    }
}
