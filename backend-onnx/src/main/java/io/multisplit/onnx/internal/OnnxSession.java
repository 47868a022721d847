package io.multisplit.onnx.internal;

import ai.onnxruntime.NodeInfo;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OnnxValue;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import io.multisplit.data.InputException;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.message.Figures;
import io.multisplit.spi.Arguments;
import io.multisplit.trained.internal.ModelInput;
import io.multisplit.trained.internal.ModelOutput;
import io.multisplit.trained.internal.NativeHandle;
import io.multisplit.trained.internal.OpenModel;
import io.multisplit.trained.internal.TrainedOptions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * A graph in ONNX Runtime. It runs one row at a time. In a batch, the last bits of a row's result depend on the other
 * rows, and a graph may even combine rows, so calibration rows would not be treated as new rows are.
 */
final class OnnxSession implements OpenModel {
    private final NativeHandle<OrtSession> session;
    private final List<GraphInput> tensors = new ArrayList<>();
    private final List<ModelInput> inputs;
    private final GraphOutputs outputs;
    private final ModelOutput output;

    /** Loads the native library, unless the program has done so itself. */
    static Object start() {
        return OrtEnvironment.getEnvironment();
    }

    static OpenModel open(byte[] bytes, Arguments arguments) throws IOException {
        GraphFacts facts = new GraphFacts(bytes);
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            // Use one thread: blocks of rows already run in parallel, and the rounding of a sum would depend on the
            // number of threads that share it.
            options.setIntraOpNumThreads(1);
            options.setInterOpNumThreads(1);
            // Silence the log, since every error also arrives as an exception.
            options.setSessionLogLevel(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
            return new OnnxSession(OrtEnvironment.getEnvironment().createSession(bytes, options), facts, arguments);
        } catch (OrtException e) {
            throw new IOException(
                    "ONNX Runtime " + OrtEnvironment.getEnvironment().getVersion() + " refuses it. If it is newer than"
                            + " that, export it with a lower opset. " + words(e),
                    e);
        }
    }

    private OnnxSession(OrtSession opened, GraphFacts facts, Arguments arguments) throws IOException, OrtException {
        session = new NativeHandle<>(opened, OnnxSession::close);
        OptionalInt listed = arguments.find(TrainedOptions.COLUMNS).stream()
                .mapToInt(List::size)
                .findFirst();
        Collection<NodeInfo> declared = opened.getInputInfo().values();
        Binary.require(!declared.isEmpty(), "it has no input");
        int width = 0;
        for (NodeInfo node : declared) {
            GraphInput tensor = GraphInput.of(node, width, declared.size() == 1, listed, facts);
            tensors.add(tensor);
            width += tensor.width();
        }
        // Input names count as column names only if there is one input per feature, as in a graph exported from a data
        // frame. A single input has a generic name, such as X.
        boolean isNamed = tensors.size() > 1 && width == tensors.size();
        Binary.require(
                isNamed || tensors.size() == 1 || listed.isPresent(),
                "its inputs take several features each, without their names: "
                        + tensors.stream()
                                .map(tensor -> tensor.name() + " takes " + tensor.width())
                                .toList()
                        + "; list the columns for all in that order, as in columns=first,second");
        inputs = tensors.stream()
                .flatMap(tensor -> Collections.nCopies(tensor.width(), tensor.feature(isNamed)).stream())
                .toList();
        outputs = GraphOutputs.of(opened.getOutputInfo().values(), facts, arguments);
        int numbers = outputs.width().orElseGet(() -> run(new double[1][inputs.size()])[0].length);
        int count = outputs.classes().map(List::size).orElse(Math.max(2, numbers));
        Binary.require(
                count == Math.max(2, numbers),
                "it has " + count + " classes, but gives " + Figures.count(numbers, "number") + " for a row");
        output = new ModelOutput(outputs.meaning(), numbers, outputs.classes(), List.of());
    }

    private static void close(OrtSession session) {
        try {
            session.close();
        } catch (OrtException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public List<ModelInput> inputs() {
        return inputs;
    }

    @Override
    public ModelOutput output() {
        return output;
    }

    @Override
    public double[][] run(double[][] rows) {
        List<ByteBuffer> buffers = tensors.stream().map(GraphInput::buffer).toList();
        return session.use(opened -> {
            double[][] results = new double[rows.length][];
            for (int row = 0; row < rows.length; row++) {
                Parallel.checkInterrupt();
                results[row] = run(opened, rows[row], buffers);
            }
            return results;
        });
    }

    private double[] run(OrtSession opened, double[] row, List<ByteBuffer> buffers) {
        Map<String, OnnxTensor> given = new HashMap<>();
        try {
            for (int t = 0; t < tensors.size(); t++) {
                GraphInput tensor = tensors.get(t);
                given.put(tensor.name(), tensor.tensor(OrtEnvironment.getEnvironment(), row, buffers.get(t)));
            }
            try (OrtSession.Result result = opened.run(given, outputs.names())) {
                return outputs.read(result, tensors.get(0).copies());
            }
        } catch (OrtException e) {
            throw new InputException("the model cannot predict a row. " + words(e), e);
        } finally {
            OnnxValue.close(given);
        }
    }

    private static String words(OrtException e) {
        return "It says: "
                + String.valueOf(e.getMessage())
                        .replaceFirst("^Error code - \\w+ - message: ", "")
                        .replaceAll("\\s+", " ")
                        .strip();
    }
}
