package io.multisplit.dl4j.internal;

import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.message.Figures;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Model;
import io.multisplit.spi.QuantileModel;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** A model that scales raw features for a network, and scales its outputs back to the target's units. */
record NetworkModel(Units features, Network network, int outputs, Units target) implements QuantileModel {
    static final Codec<QuantileModel> QUANTILE_CODEC =
            Codec.of(NetworkModel.class, NetworkModel::write, NetworkModel::read);
    static final Codec<Model> CODEC =
            Codec.of(Single.class, (single, out) -> single.model.write(out), in -> new Single(read(in)));

    private static final int VERSION = 1;

    /** Bounds the memory for the hidden layers, however many rows come at once. */
    private static final int BLOCK = 1024;

    /** The model of a network with one output. */
    record Single(NetworkModel model) implements Model {
        @Override
        public double[] predict(Rows rows) {
            return model.predict(rows)[0];
        }
    }

    @Override
    public double[][] predict(Rows rows) {
        double[][] byRow = outputs(network, features, rows);
        double[][] predictions = new double[outputs][byRow.length];
        for (int row = 0; row < byRow.length; row++) {
            // Sorting undoes crossed quantiles, and never raises their pinball loss.
            Arrays.sort(byRow[row]);
            for (int k = 0; k < outputs; k++) {
                predictions[k][row] = byRow[row][k];
            }
        }
        Arrays.stream(predictions).forEach(target.columns().get(0)::restore);
        return predictions;
    }

    /** Scales rows as the network expects, runs it, and returns each row's outputs. */
    static double[][] outputs(Network network, Units features, Rows rows) {
        checkWidth(rows, features.size());
        double[][] all = new double[rows.size()][];
        for (int from = 0; from < rows.size(); from += BLOCK) {
            double[][] block = features.measure(rows.slice(from, Math.min(rows.size(), from + BLOCK)));
            System.arraycopy(network.outputs(block), 0, all, from, block.length);
        }
        return all;
    }

    static void checkWidth(Rows rows, int inputs) {
        if (rows.size() > 0 && rows.featureCount() != inputs) {
            throw new InputException("the network takes " + Figures.count(inputs, "feature") + ", but the rows have "
                    + rows.featureCount() + "; give it one input per feature");
        }
    }

    private void write(DataOutput out) throws IOException {
        out.writeByte(VERSION);
        features.write(out);
        target.write(out);
        out.writeInt(outputs);
        ((DenseNetwork) network).write(out);
    }

    private static NetworkModel read(DataInput in) throws IOException {
        Binary.readVersion(in, VERSION);
        Units features = Units.read(in);
        Units target = Units.read(in);
        int outputs = in.readInt();
        if (target.size() != 1 || outputs < 1) {
            throw new IOException("a network with " + outputs + " outputs for " + target.size() + " targets");
        }
        return new NetworkModel(features, DenseNetwork.read(in, features.size(), outputs), outputs, target);
    }
}
