package io.multisplit.dl4j.internal;

import java.util.List;
import org.deeplearning4j.nn.conf.MultiLayerConfiguration;

/** Dense ReLU layers, trained by Adam. */
record Mlp(List<Integer> widths, double rate, double decay) implements Architecture {
    @Override
    public MultiLayerConfiguration configure(int features) {
        // Kept in another class: if it stood here, the JVM would load DL4J just to open a saved model.
        return Configurations.mlp(this, features);
    }

    @Override
    public boolean isDense() {
        return true;
    }
}
