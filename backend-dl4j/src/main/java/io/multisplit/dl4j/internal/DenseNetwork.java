package io.multisplit.dl4j.internal;

import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.numerics.Softmax;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Dense layers in plain Java. ND4J's rounding depends on the batch and on the processor; this code's does not, and it
 * needs no native library.
 */
record DenseNetwork(List<Layer> layers) implements Network {

    /** A saved model stores each activation as its letter, so the letters must never change. */
    enum Activation {
        IDENTITY('i'),
        RELU('r'),
        TANH('t'),
        SIGMOID('s'),
        SOFTMAX('m');

        private final char code;

        Activation(char code) {
            this.code = code;
        }

        /** Replaces a layer's sums by its outputs. */
        double[] apply(double[] sums) {
            for (int j = 0; j < sums.length; j++) {
                sums[j] = switch (this) {
                    case IDENTITY, SOFTMAX -> sums[j];
                    case RELU -> Math.max(sums[j], 0);
                    case TANH -> StrictMath.tanh(sums[j]);
                    case SIGMOID -> 1 / (1 + StrictMath.exp(-sums[j]));
                };
            }
            return this == SOFTMAX ? Softmax.inPlace(sums) : sums;
        }

        static Activation read(DataInput in) throws IOException {
            int code = in.readUnsignedByte();
            return Arrays.stream(values())
                    .filter(activation -> activation.code == code)
                    .findFirst()
                    .orElseThrow(() -> new IOException("an unknown activation " + code));
        }
    }

    /** The weights are indexed {@code [input][output]}. */
    @SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
    record Layer(double[][] weights, double[] biases, Activation activation) {
        private double[] apply(double[] inputs) {
            double[] sums = biases.clone();
            for (int i = 0; i < weights.length; i++) {
                double input = inputs[i];
                if (input != 0) {
                    double[] row = weights[i];
                    for (int j = 0; j < sums.length; j++) {
                        sums[j] += input * row[j];
                    }
                }
            }
            return activation.apply(sums);
        }
    }

    /** Returns a network that gives the same outputs for every row. */
    static DenseNetwork constant(int inputs, double[] outputs) {
        return new DenseNetwork(List.of(new Layer(new double[inputs][outputs.length], outputs, Activation.IDENTITY)));
    }

    @Override
    public double[][] outputs(double[][] rows) {
        double[][] outputs = rows.clone();
        for (Layer layer : layers) {
            Arrays.setAll(outputs, i -> layer.apply(outputs[i]));
        }
        return outputs;
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(layers.size());
        for (Layer layer : layers) {
            out.writeByte(layer.activation.code);
            Binary.writeDoubles(out, layer.biases);
            boolean floats = Arrays.stream(layer.weights)
                    .flatMapToDouble(Arrays::stream)
                    .allMatch(weight -> (float) weight == weight);
            out.writeBoolean(floats);
            for (double[] row : layer.weights) {
                for (double weight : row) {
                    if (floats) {
                        out.writeFloat((float) weight);
                    } else {
                        out.writeDouble(weight);
                    }
                }
            }
        }
    }

    static DenseNetwork read(DataInput in, int inputs, int outputs) throws IOException {
        List<Layer> layers = new ArrayList<>();
        int width = inputs;
        for (int left = Binary.readCount(in, Integer.MAX_VALUE); left > 0; left--) {
            Activation activation = Activation.read(in);
            double[] biases = Binary.readDoubles(in);
            boolean floats = in.readBoolean();
            double[][] weights = new double[width][];
            for (int i = 0; i < width; i++) {
                weights[i] = new double[biases.length];
                for (int j = 0; j < biases.length; j++) {
                    weights[i][j] = floats ? in.readFloat() : in.readDouble();
                }
            }
            layers.add(new Layer(weights, biases, activation));
            width = biases.length;
        }
        if (width != outputs) {
            throw new IOException("a network with " + width + " outputs where " + outputs + " are needed");
        }
        return new DenseNetwork(layers);
    }
}
