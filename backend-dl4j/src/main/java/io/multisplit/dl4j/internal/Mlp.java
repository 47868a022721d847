package io.multisplit.dl4j.internal;

import java.util.List;
import org.deeplearning4j.nn.conf.MultiLayerConfiguration;

/** Dense ReLU layers, trained by Adam. */
record Mlp(List<Integer> widths, double rate, double decay) implements Architecture {
    @Override
    public MultiLayerConfiguration configure(int features) {
        // In a class of its own, since verifying that code loads DL4J, which opening a saved model must not.
        return Configurations.mlp(this, features);
    }

    @Override
    public boolean isDense() {
        return true;
    }
}
