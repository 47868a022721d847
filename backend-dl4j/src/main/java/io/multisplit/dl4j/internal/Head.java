package io.multisplit.dl4j.internal;

import io.multisplit.data.InputException;
import java.util.List;
import org.deeplearning4j.nn.conf.MultiLayerConfiguration;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.layers.ActivationLayer;
import org.deeplearning4j.nn.conf.layers.BaseLayer;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.conf.layers.DropoutLayer;
import org.deeplearning4j.nn.conf.layers.FeedForwardLayer;
import org.deeplearning4j.nn.conf.layers.Layer;
import org.deeplearning4j.nn.conf.layers.LossLayer;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.nd4j.linalg.activations.IActivation;
import org.nd4j.linalg.activations.impl.ActivationIdentity;
import org.nd4j.linalg.activations.impl.ActivationSoftmax;
import org.nd4j.linalg.lossfunctions.impl.LossMCXENT;
import org.nd4j.linalg.lossfunctions.impl.LossSparseMCXENT;

/**
 * The end of a network that is to be trained: an {@code OutputLayer}, or a {@code DenseLayer} and a {@code LossLayer}.
 */
record Head(FeedForwardLayer weights, Layer last) {
    /** Finds the last layers. Refuses a network that has no loss, or whose output is not a single unbounded number. */
    static Head of(MultiLayerConfiguration configuration) {
        List<Layer> layers = configuration.getConfs().stream()
                .map(NeuralNetConfiguration::getLayer)
                .toList();
        int first = layers.size() - 1;
        Layer last = layers.get(first);
        if (!(last instanceof OutputLayer || last instanceof LossLayer)) {
            throw new InputException("the network ends in " + last.getClass().getSimpleName()
                    + ", so it has no loss to train on; end it in an OutputLayer with nOut(1), or in a LossLayer");
        }
        while (first > 0 && (layers.get(first) instanceof LossLayer || Inputs.keepsWidth(layers.get(first)))) {
            first--;
        }
        if (!(layers.get(first) instanceof FeedForwardLayer sized
                && (sized instanceof OutputLayer || sized instanceof DenseLayer)
                && sized.getNOut() == 1)) {
            throw notOneNumber();
        }
        // DL4J's default for an OutputLayer is softmax, which with one output always gives 1.
        if (!layers.subList(first, layers.size()).stream().allMatch(Head::isLinear)) {
            throw new InputException("the target is standardised, so the network must reach any number;"
                    + " give its last layers activation(Activation.IDENTITY)");
        }
        return new Head(sized, last);
    }

    static InputException notOneNumber() {
        return new InputException(
                "the network must predict one number; end it in an OutputLayer or a DenseLayer with nOut(1)");
    }

    private static boolean isLinear(Layer layer) {
        if (layer instanceof DropoutLayer) {
            return true;
        }
        IActivation activation =
                layer instanceof ActivationLayer only ? only.getActivationFn() : ((BaseLayer) layer).getActivationFn();
        return activation instanceof ActivationIdentity;
    }

    /** Changes the configuration to one output per level, trained by the pinball loss. */
    void predictQuantiles(double[] levels) {
        weights.setNOut(levels.length);
        if (last instanceof OutputLayer output) {
            output.setLossFn(new PinballLoss(levels));
        } else {
            ((LossLayer) last).setLossFn(new PinballLoss(levels));
        }
    }

    /** Returns the layer that a classifier must end in. */
    static OutputLayer ofClasses(MultiLayerConfiguration configuration) {
        Layer last = configuration.getConf(configuration.getConfs().size() - 1).getLayer();
        if (last instanceof OutputLayer output) {
            return output;
        }
        throw new InputException("the network ends in " + last.getClass().getSimpleName()
                + "; to give probabilities it must end in an OutputLayer");
    }

    /**
     * Changes the configuration to a softmax with one output per class. One that is a softmax already keeps its loss.
     */
    static void predictClasses(MultiLayerConfiguration configuration, int classes) {
        OutputLayer output = ofClasses(configuration);
        output.setNOut(classes);
        if (!(output.getActivationFn() instanceof ActivationSoftmax)) {
            output.setActivationFn(new ActivationSoftmax());
            output.setLossFn(new LossMCXENT());
        } else if (output.getLossFn() instanceof LossSparseMCXENT sparse) {
            // The sparse loss takes each label as an index, but we pass one-hot vectors. This is the same loss for
            // those.
            output.setLossFn(new LossMCXENT(sparse.getSoftmaxClipEps(), sparse.getWeights()));
        }
    }
}
