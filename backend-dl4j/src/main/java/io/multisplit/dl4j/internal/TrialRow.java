package io.multisplit.dl4j.internal;

import io.multisplit.data.InputException;
import io.multisplit.internal.message.Figures;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;

/** Runs a row of zeros through a network before any work is done. DL4J has too many layers to judge each by its class. */
final class TrialRow {
    private TrialRow() {}

    /** Refuses a network that does not turn a row of that many features into one number. */
    static void check(int features, UnaryOperator<double[]> network) {
        if (outputs(features, network) != 1) {
            throw Head.notOneNumber();
        }
    }

    /** Returns the number of outputs, and refuses a network that fails on a row of that many features. */
    static int outputs(int features, UnaryOperator<double[]> network) {
        try {
            return network.apply(new double[features]).length;
        } catch (InputException | CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new InputException(
                    "the network fails on a flat row of " + Figures.count(features, "feature") + " ("
                            + e.toString().lines().findFirst().orElse("")
                            + "); it cannot be given sequences or images, so build it for InputType.feedForward or"
                            + " InputType.convolutionalFlat, with one input per feature",
                    e);
        }
    }
}
