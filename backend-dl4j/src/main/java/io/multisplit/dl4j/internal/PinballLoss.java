package io.multisplit.dl4j.internal;

import org.nd4j.common.primitives.Pair;
import org.nd4j.linalg.activations.IActivation;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.lossfunctions.ILossFunction;

/** The pinball loss, summed over one output per level. The activation is the identity, and there is no mask. */
final class PinballLoss implements ILossFunction {
    private static final long serialVersionUID = 1;

    private final double[] levels;

    PinballLoss(double[] levels) {
        this.levels = levels;
    }

    @Override
    public INDArray computeGradient(INDArray labels, INDArray outputs, IActivation activation, INDArray mask) {
        INDArray row = Nd4j.create(levels, new long[] {1, levels.length}, outputs.dataType());
        return outputs.gt(labels).castTo(outputs.dataType()).subi(row);
    }

    /** The loss is linear on each side of the label, so it is the gradient times the error. */
    @Override
    public INDArray computeScoreArray(INDArray labels, INDArray outputs, IActivation activation, INDArray mask) {
        return computeGradient(labels, outputs, activation, mask)
                .muli(outputs.sub(labels))
                .sum(true, 1);
    }

    @Override
    public double computeScore(
            INDArray labels, INDArray outputs, IActivation activation, INDArray mask, boolean average) {
        double sum =
                computeScoreArray(labels, outputs, activation, mask).sumNumber().doubleValue();
        return average ? sum / (double) labels.size(0) : sum;
    }

    @Override
    public Pair<Double, INDArray> computeGradientAndScore(
            INDArray labels, INDArray outputs, IActivation activation, INDArray mask, boolean average) {
        return new Pair<>(
                computeScore(labels, outputs, activation, mask, average),
                computeGradient(labels, outputs, activation, mask));
    }

    @Override
    public String name() {
        return "pinball";
    }
}
