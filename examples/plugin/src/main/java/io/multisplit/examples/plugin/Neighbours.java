package io.multisplit.examples.plugin;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.spi.Model;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** A model that keeps its training rows. */
final class Neighbours implements Model {
    private static final int LAYOUT = 1;

    private final Dataset training;
    private final int k;
    private final double[] ranges;

    Neighbours(Dataset training, int k) {
        this.training = training;
        this.k = k;
        ranges = IntStream.range(0, training.rows().featureCount())
                .mapToObj(j -> Arrays.stream(training.rows().column(j)).summaryStatistics())
                .mapToDouble(column -> column.getMax() - column.getMin())
                .toArray();
    }

    @Override
    public double[] predict(Rows rows) {
        return Model.perRow(this::meanOfNearest).predict(rows);
    }

    private double meanOfNearest(double[] row) {
        double[] distances = new double[training.size()];
        for (int i = 0; i < distances.length; i++) {
            for (int j = 0; j < row.length; j++) {
                distances[i] +=
                        ranges[j] == 0 ? 0 : Math.abs(row[j] - training.rows().get(i, j)) / ranges[j];
            }
        }
        return IntStream.range(0, distances.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> distances[i]))
                .limit(k)
                .mapToDouble(training::target)
                .average()
                .orElseThrow();
    }

    void write(DataOutput out) throws IOException {
        out.writeByte(LAYOUT);
        out.writeInt(training.size());
        out.writeInt(ranges.length);
        for (int i = 0; i < training.size(); i++) {
            for (double value : training.rows().row(i)) {
                out.writeDouble(value);
            }
            out.writeDouble(training.target(i));
        }
    }

    static Neighbours read(DataInput in, int k) throws IOException {
        if (in.readByte() != LAYOUT) {
            throw new IOException("neighbours in a layout that this plug-in does not know");
        }
        double[] targets = new double[in.readInt()];
        double[][] features = new double[targets.length][in.readInt()];
        for (int i = 0; i < targets.length; i++) {
            for (int j = 0; j < features[i].length; j++) {
                features[i][j] = in.readDouble();
            }
            targets[i] = in.readDouble();
        }
        return new Neighbours(Dataset.of(features, targets), k);
    }
}
