package io.multisplit.onnx.internal;

import ai.onnxruntime.NodeInfo;
import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OnnxMap;
import ai.onnxruntime.OnnxSequence;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OnnxValue;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import ai.onnxruntime.SequenceInfo;
import ai.onnxruntime.TensorInfo;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.message.Names;
import io.multisplit.spi.Arguments;
import io.multisplit.trained.internal.ModelOutput.Meaning;
import java.io.IOException;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The outputs of a graph that are read, and joined to one run of numbers for each row. A classifier from skl2onnx or
 * onnxmltools gives a label, which is not needed, and then probabilities: in a map, a tensor, or a tensor for each
 * class.
 *
 * @param width the numbers for each row, if the graph declares that
 */
record GraphOutputs(Set<String> names, Meaning meaning, Optional<List<String>> classes, OptionalInt width) {
    static GraphOutputs of(Collection<NodeInfo> all, GraphFacts facts, Arguments arguments) throws IOException {
        List<NodeInfo> usable =
                all.stream().filter(node -> isMap(node) || isReal(node)).toList();
        Binary.require(
                !usable.isEmpty(),
                "no output holds real numbers or probabilities; a classifier must be exported with its probabilities");
        List<String> names = usable.stream().map(NodeInfo::getName).toList();
        Optional<String> wanted = arguments.find(OnnxProvider.OUTPUT);
        List<NodeInfo> chosen = wanted.map(name -> List.of(usable.get(Names.indexOf("output", name, names))))
                .orElse(usable);
        Binary.require(
                chosen.size() == 1
                        || chosen.stream().allMatch(node -> width(node).equals(OptionalInt.of(1))),
                "it has the outputs " + String.join(", ", names) + "; choose one with output=NAME");

        boolean hasMap = isMap(chosen.get(0));
        Optional<NodeInfo> labelled = hasMap
                ? Optional.of(chosen.get(0))
                : all.stream().filter(node -> !isReal(node)).findFirst();
        Optional<List<String>> classes =
                labelled.isPresent() ? facts.classesBehind(labelled.get().getName()) : Optional.empty();
        Binary.require(!hasMap || classes.isPresent(), "it does not list the classes of its map of probabilities");
        Meaning meaning = arguments.get(OnnxProvider.LOGITS)
                ? Meaning.LOGITS
                : classes.isPresent()
                        ? Meaning.PROBABILITIES
                        : facts.hasRegressor() && usable.size() == all.size() ? Meaning.NUMBERS : Meaning.UNSTATED;
        OptionalInt width = hasMap
                ? OptionalInt.of(classes.orElseThrow().size())
                : chosen.size() > 1 ? OptionalInt.of(chosen.size()) : width(chosen.get(0));
        return new GraphOutputs(
                chosen.stream().map(NodeInfo::getName).collect(Collectors.toCollection(LinkedHashSet::new)),
                meaning,
                classes,
                width);
    }

    private static boolean isMap(NodeInfo node) {
        return node.getInfo() instanceof SequenceInfo sequence && sequence.isSequenceOfMaps();
    }

    private static boolean isReal(NodeInfo node) {
        return node.getInfo() instanceof TensorInfo tensor
                && (tensor.type == OnnxJavaType.FLOAT || tensor.type == OnnxJavaType.DOUBLE);
    }

    /**
     * Returns the number of outputs per row, if the declared shape shows it. A single axis of fixed length may count
     * either rows or outputs, which only running the graph can tell.
     */
    private static OptionalInt width(NodeInfo node) {
        long[] shape = node.getInfo() instanceof TensorInfo tensor ? tensor.getShape() : new long[0];
        if (shape.length == 1 && shape[0] <= 1) {
            return OptionalInt.of(1);
        }
        return shape.length == 2 && shape[1] > 0 ? OptionalInt.of((int) shape[1]) : OptionalInt.empty();
    }

    /** Returns the outputs for one row, where the graph has run on {@code copies} copies of that row. */
    double[] read(OrtSession.Result result, int copies) throws OrtException {
        DoubleStream.Builder numbers = DoubleStream.builder();
        for (String name : names) {
            OnnxValue value = result.get(name).orElseThrow();
            for (double number :
                    value instanceof OnnxTensor tensor ? read(tensor, copies) : read((OnnxSequence) value)) {
                numbers.add(number);
            }
        }
        return numbers.build().toArray();
    }

    private static double[] read(OnnxTensor tensor, int copies) {
        if (tensor.getInfo().type == OnnxJavaType.DOUBLE) {
            DoubleBuffer values = tensor.getDoubleBuffer();
            return IntStream.range(0, values.remaining() / copies)
                    .mapToDouble(values::get)
                    .toArray();
        }
        FloatBuffer values = tensor.getFloatBuffer();
        return IntStream.range(0, values.remaining() / copies)
                .mapToDouble(values::get)
                .toArray();
    }

    private double[] read(OnnxSequence sequence) throws OrtException {
        // Each map is a native copy of its own, which closing the result does not free.
        List<? extends OnnxValue> maps = sequence.getValue();
        try {
            Map<String, Object> byClass = new HashMap<>();
            ((OnnxMap) maps.get(0)).getValue().forEach((label, share) -> byClass.put(label.toString(), share));
            return classes.orElseThrow().stream()
                    .mapToDouble(label -> ((Number) Objects.requireNonNull(byClass.get(label))).doubleValue())
                    .toArray();
        } finally {
            OnnxValue.close(maps);
        }
    }
}
