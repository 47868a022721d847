package io.multisplit.onnx.internal;

import io.multisplit.internal.provider.BuiltIn;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Parameter;
import io.multisplit.trained.internal.NativeLibrary;
import io.multisplit.trained.internal.TrainedLearner;
import io.multisplit.trained.internal.TrainedOptions;
import java.util.stream.Stream;

/** Provides {@code onnx}. */
public final class OnnxProvider extends BuiltIn<Learner> implements BuiltIn.WithProbabilities, BuiltIn.WithQuantiles {
    static final Parameter<String> OUTPUT =
            Parameter.text("output", "the graph's output to use; if not given, all that hold real numbers");
    static final Parameter<Boolean> LOGITS = Parameter.flag(
                    "logits", "a classifier's outputs still need a softmax or a sigmoid, as is usual in PyTorch")
            .withDefault("false");

    /**
     * The loader is a lambda, because a method reference would load ONNX Runtime's classes as soon as this provider is
     * created, and they may be absent.
     */
    private static final NativeLibrary RUNTIME = new NativeLibrary(
            "ONNX Runtime",
            "put the jar of com.microsoft.onnxruntime:onnxruntime beside this plug-in or on the class path. It also"
                    + " needs a temporary folder that may hold programs (-Djava.io.tmpdir=FOLDER)",
            () -> OnnxSession.start());

    /** For the service loader. */
    public OnnxProvider() {
        super(
                "onnx",
                "a trained regressor or classifier in an ONNX file, as from scikit-learn, LightGBM or PyTorch",
                Stream.concat(TrainedOptions.ALL.stream(), Stream.of(OUTPUT, LOGITS))
                        .toArray(Parameter<?>[]::new));
    }

    @Override
    public Learner create(Arguments arguments) {
        return new TrainedLearner(arguments, bytes -> {
            RUNTIME.require();
            return OnnxSession.open(bytes, arguments);
        });
    }
}
