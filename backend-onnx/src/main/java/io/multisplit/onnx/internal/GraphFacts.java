package io.multisplit.onnx.internal;

import io.multisplit.internal.codec.Binary;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What an ONNX file holds but ONNX Runtime does not expose: its categories, its classes, and whether it depends on a
 * second file.
 */
final class GraphFacts {
    // The numbers of the fields, from onnx.proto.
    private static final int MODEL_GRAPH = 7;
    private static final int GRAPH_NODE = 1;
    private static final int GRAPH_INITIALIZER = 5;
    private static final int NODE_INPUT = 1;
    private static final int NODE_OUTPUT = 2;
    private static final int NODE_OPERATOR = 4;
    private static final int NODE_ATTRIBUTE = 5;
    private static final int ATTRIBUTE_NAME = 1;
    private static final int ATTRIBUTE_TENSOR = 5;
    private static final int ATTRIBUTE_GRAPH = 6;
    private static final int ATTRIBUTE_INTS = 8;
    private static final int ATTRIBUTE_STRINGS = 9;
    private static final int TENSOR_TYPE = 2;
    private static final int TENSOR_INT32S = 5;
    private static final int TENSOR_STRINGS = 6;
    private static final int TENSOR_INT64S = 7;
    private static final int TENSOR_NAME = 8;
    private static final int TENSOR_RAW = 9;
    private static final int TENSOR_LOCATION = 14;

    private static final long TYPE_INT64 = 7;
    private static final long EXTERNAL = 1;
    private static final int DEEPEST = 50;

    /** Operators that hand on their first input's values unchanged. */
    private static final Set<String> PASSING = Set.of("Identity", "Cast", "Reshape", "Squeeze", "Flatten");

    private final Map<String, Message> makers = new HashMap<>();
    private final Map<String, Message> constants = new HashMap<>();
    private final Set<String> categories = new LinkedHashSet<>();
    private boolean isRegressor;

    GraphFacts(byte[] bytes) throws IOException {
        List<Message> graphs = new Message(ByteBuffer.wrap(bytes)).messages(MODEL_GRAPH);
        Binary.require(!graphs.isEmpty(), "it is not an ONNX model, since it has no graph");
        visit(graphs.get(0), 0);
    }

    private void visit(Message graph, int depth) throws IOException {
        Binary.require(depth < DEEPEST, "its graphs are nested too deeply");
        for (Message tensor : graph.messages(GRAPH_INITIALIZER)) {
            constants.put(tensor.text(TENSOR_NAME), whole(tensor));
        }
        for (Message node : graph.messages(GRAPH_NODE)) {
            node.texts(NODE_OUTPUT).forEach(output -> makers.put(output, node));
            isRegressor |= node.text(NODE_OPERATOR).endsWith("Regressor");
            for (Message attribute : node.messages(NODE_ATTRIBUTE)) {
                if (attribute.text(ATTRIBUTE_NAME).matches("(cats|keys)_strings")) {
                    categories.addAll(attribute.texts(ATTRIBUTE_STRINGS));
                }
                for (Message tensor : attribute.messages(ATTRIBUTE_TENSOR)) {
                    whole(tensor);
                }
                for (Message inner : attribute.messages(ATTRIBUTE_GRAPH)) {
                    visit(inner, depth + 1);
                }
            }
        }
    }

    /**
     * Refuses a tensor whose data lie in a second file, since a saved fit holds only the bytes of the graph's own file.
     */
    private static Message whole(Message tensor) throws IOException {
        Binary.require(
                !tensor.integers(TENSOR_LOCATION).contains(EXTERNAL),
                "it keeps its weights in a second file; save it as one, with external_data=False in"
                        + " torch.onnx.export, or with onnx.save(onnx.load(path), path)");
        return tensor;
    }

    /** Returns every text that one of the graph's encoders knows. */
    List<String> categories() {
        return List.copyOf(categories);
    }

    /** Returns whether the graph has one of ONNX's operators for regression. */
    boolean hasRegressor() {
        return isRegressor;
    }

    /**
     * Returns the classes behind an output of labels or of a map, in the order of the probabilities, if it lists them.
     * A graph may hold several classifiers, as for a vote, so only the one that leads to this output counts.
     */
    Optional<List<String>> classesBehind(String output) throws IOException {
        Message node = makers.get(output);
        for (int step = 0; node != null && step < makers.size(); step++) {
            for (Message attribute : node.messages(NODE_ATTRIBUTE)) {
                Optional<List<String>> classes = attribute.text(ATTRIBUTE_NAME).startsWith("classlabels_")
                        ? labels(attribute.texts(ATTRIBUTE_STRINGS), attribute.integers(ATTRIBUTE_INTS))
                        : Optional.empty();
                if (classes.isPresent()) {
                    return classes;
                }
            }
            String operator = node.text(NODE_OPERATOR);
            String source = node.texts(NODE_INPUT).stream().findFirst().orElse("");
            Message constant = constants.get(source);
            if (constant != null && operator.matches("ArrayFeatureExtractor|Gather")) {
                return labels(constant);
            }
            node = PASSING.contains(operator) ? makers.get(source) : null;
        }
        return Optional.empty();
    }

    private static Optional<List<String>> labels(Message tensor) throws IOException {
        List<Long> numbers = new ArrayList<>(tensor.integers(TENSOR_INT32S));
        numbers.addAll(tensor.integers(TENSOR_INT64S));
        int size = tensor.integers(TENSOR_TYPE).contains(TYPE_INT64) ? Long.BYTES : Integer.BYTES;
        for (ByteBuffer raw : tensor.bytes(TENSOR_RAW)) {
            while (raw.remaining() >= size) {
                numbers.add(size == Long.BYTES ? raw.getLong() : raw.getInt());
            }
        }
        return labels(tensor.texts(TENSOR_STRINGS), numbers);
    }

    private static Optional<List<String>> labels(List<String> texts, List<Long> numbers) {
        return Optional.of(
                        texts.isEmpty() ? numbers.stream().map(Object::toString).toList() : texts)
                .filter(labels -> !labels.isEmpty());
    }
}
