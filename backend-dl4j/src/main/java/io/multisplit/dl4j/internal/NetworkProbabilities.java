package io.multisplit.dl4j.internal;

import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.provider.ClassOrder;
import io.multisplit.spi.Codec;
import io.multisplit.spi.ProbabilityModel;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * A model that scales raw features for a network, whose outputs are probabilities.
 *
 * @param outputs the number of outputs: one for each class, or a single one for the second of two classes
 */
record NetworkProbabilities(Units features, Network network, int outputs, ClassOrder order)
        implements ProbabilityModel {
    static final Codec<ProbabilityModel> CODEC =
            Binary.versioned(1, NetworkProbabilities.class, NetworkProbabilities::write, NetworkProbabilities::read);

    @Override
    public double[][] predict(Rows rows) {
        double[][] all = NetworkModel.outputs(network, features, rows);
        if (outputs == 1) {
            Arrays.setAll(all, row -> new double[] {1 - all[row][0], all[row][0]});
        }
        return order.apply(all, rows.size());
    }

    private void write(DataOutput out) throws IOException {
        features.write(out);
        out.writeInt(outputs);
        ((DenseNetwork) network).write(out);
        order.write(out);
    }

    private static NetworkProbabilities read(DataInput in) throws IOException {
        Units features = Units.read(in);
        int outputs = in.readInt();
        return new NetworkProbabilities(
                features, DenseNetwork.read(in, features.size(), outputs), outputs, ClassOrder.read(in));
    }
}
