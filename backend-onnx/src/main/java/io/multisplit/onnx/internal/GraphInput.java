package io.multisplit.onnx.internal;

import ai.onnxruntime.NodeInfo;
import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.TensorInfo;
import io.multisplit.data.InputException;
import io.multisplit.internal.codec.Binary;
import io.multisplit.trained.internal.ModelInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/**
 * One input tensor of a graph, which takes some consecutive features of a row.
 *
 * @param start the place of its first feature among all
 * @param shape its shape for one row. A graph with a fixed number of rows gets that row repeated to fill them
 * @param categories the texts that the graph knows, if this input takes text
 */
@SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
record GraphInput(String name, OnnxJavaType type, int start, int width, long[] shape, List<String> categories) {
    private static final int MOST_VALUES = 1 << 24;

    private static final Set<OnnxJavaType> TYPES = Set.of(
            OnnxJavaType.FLOAT,
            OnnxJavaType.DOUBLE,
            OnnxJavaType.INT32,
            OnnxJavaType.INT64,
            OnnxJavaType.BOOL,
            OnnxJavaType.STRING);

    /**
     * Reads an input's declaration.
     *
     * @param isAlone whether the graph has no other input
     * @param listed the number of columns that the user has listed, if any
     */
    static GraphInput of(NodeInfo node, int start, boolean isAlone, OptionalInt listed, GraphFacts facts)
            throws IOException {
        String subject = "its input '" + node.getName() + "' ";
        if (!(node.getInfo() instanceof TensorInfo tensor) || !TYPES.contains(tensor.type)) {
            throw new IOException(subject + "is not a tensor of 32-bit or 64-bit numbers, truth values or texts");
        }
        long[] shape = tensor.getShape();
        Binary.require(
                shape.length == 1 || shape.length == 2,
                subject + "has the shape " + Arrays.toString(shape) + ", where rows by features are needed");
        // A network that was exported on a single example has no axis for the rows.
        boolean isBareRow = shape.length == 1 && isAlone && shape[0] > 0;
        if (shape.length == 2 && shape[1] < 1) {
            Binary.require(
                    isAlone && listed.isPresent(),
                    subject + "does not say how many features it takes; "
                            + (isAlone ? "list them, as in columns=first,second" : "export it with a fixed number"));
            shape[1] = listed.getAsInt();
        }
        shape[0] = Math.max(1, shape[0]);
        long width = shape.length == 2 ? shape[1] : isBareRow ? shape[0] : 1;
        Binary.require((double) shape[0] * (isBareRow ? 1 : width) <= MOST_VALUES, subject + "is too large");
        boolean isText = tensor.type == OnnxJavaType.STRING;
        Binary.require(
                !isText || !facts.categories().isEmpty(),
                subject + "takes free text, but only numbers and categories can be passed");
        return new GraphInput(
                node.getName(), tensor.type, start, (int) width, shape, isText ? facts.categories() : List.of());
    }

    /** Returns how many times the tensor holds the row. */
    int copies() {
        return size() / width;
    }

    private int size() {
        return (int) Arrays.stream(shape).reduce(1, (a, b) -> a * b);
    }

    /** Describes each of its features. */
    ModelInput feature(boolean isNamed) {
        ModelInput.Kind kind =
                switch (type) {
                    case FLOAT, DOUBLE -> ModelInput.Kind.NUMBER;
                    case STRING -> ModelInput.Kind.TEXT;
                    default -> ModelInput.Kind.WHOLE;
                };
        return new ModelInput(isNamed ? name : "", kind, categories);
    }

    /**
     * Returns a buffer for {@link #tensor}. ONNX Runtime reads it in place, and the order of its additions may depend
     * on the buffer's address. So the buffer is always aligned alike, to give the same bits.
     */
    ByteBuffer buffer() {
        int alignment = 64;
        return ByteBuffer.allocateDirect(size() * type.size + 2 * alignment)
                .alignedSlice(alignment)
                .order(ByteOrder.nativeOrder());
    }

    /** Returns the tensor for one row. The caller closes it before the buffer is used again. */
    OnnxTensor tensor(OrtEnvironment environment, double[] row, ByteBuffer buffer) throws OrtException {
        int size = size();
        if (type == OnnxJavaType.STRING) {
            String[] texts = new String[size];
            // Graphs exported by skl2onnx take the empty string for a missing text.
            Arrays.setAll(texts, i -> Double.isNaN(at(row, i)) ? "" : categories.get((int) at(row, i)));
            return OnnxTensor.createTensor(environment, texts, shape);
        }
        buffer.clear();
        for (int i = 0; i < size; i++) {
            double value = at(row, i);
            switch (type) {
                case FLOAT -> buffer.putFloat((float) value);
                case DOUBLE -> buffer.putDouble(value);
                case INT64 -> buffer.putLong((long) within(value, Long.MIN_VALUE, Long.MAX_VALUE));
                case INT32 -> buffer.putInt((int) within(value, Integer.MIN_VALUE, Integer.MAX_VALUE));
                default -> buffer.put((byte) within(value, 0, 1));
            }
        }
        return OnnxTensor.createTensor(environment, buffer.flip(), shape, type);
    }

    private double at(double[] row, int place) {
        return row[start + place % width];
    }

    private double within(double value, long least, long most) {
        if (value < (double) least || value > (double) most) {
            throw new InputException(
                    "the model's input '" + name + "' takes values from " + least + " to " + most + ", not " + value);
        }
        return value;
    }
}
