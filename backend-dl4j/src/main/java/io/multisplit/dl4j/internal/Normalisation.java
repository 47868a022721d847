package io.multisplit.dl4j.internal;

import io.multisplit.data.InputException;
import io.multisplit.internal.message.Figures;
import java.util.function.Supplier;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.api.preprocessor.DataNormalization;
import org.nd4j.linalg.dataset.api.preprocessor.NormalizerMinMaxScaler;
import org.nd4j.linalg.dataset.api.preprocessor.NormalizerStandardize;

/** The numbers of a fitted DL4J normaliser. */
record Normalisation(Units features, Units target) {
    private static final String REMEDY = "; pass the one that the network was trained with";

    static Normalisation none(int features) {
        return new Normalisation(Units.raw(features), Units.raw(1));
    }

    static Normalisation of(DataNormalization normaliser) {
        if (normaliser instanceof NormalizerStandardize standard) {
            return new Normalisation(
                    Units.of(read(standard::getMean), read(standard::getStd)),
                    standard.isFitLabel()
                            ? Units.of(read(standard::getLabelMean), read(standard::getLabelStd))
                            : Units.raw(1));
        }
        if (normaliser instanceof NormalizerMinMaxScaler range) {
            return new Normalisation(
                    units(range, read(range::getMin), read(range::getMax)),
                    range.isFitLabel()
                            ? units(range, read(range::getLabelMin), read(range::getLabelMax))
                            : Units.raw(1));
        }
        throw new InputException("a " + normaliser.getClass().getSimpleName() + " cannot be copied; pass a"
                + " NormalizerStandardize or a NormalizerMinMaxScaler, or normalise the rows yourself");
    }

    /** Mapping each column from [min, max] to the scaler's target range is a change of origin and unit. */
    private static Units units(NormalizerMinMaxScaler scaler, double[] min, double[] max) {
        double[] origins = new double[min.length];
        double[] units = new double[min.length];
        for (int j = 0; j < min.length; j++) {
            units[j] = (max[j] - min[j]) / (scaler.getTargetMax() - scaler.getTargetMin());
            origins[j] = min[j] - scaler.getTargetMin() * units[j];
        }
        return Units.of(origins, units);
    }

    /** A normaliser has no public way to say that it is not fitted, except that its getters throw. */
    private static double[] read(Supplier<INDArray> statistic) {
        try {
            return statistic.get().toDoubleVector();
        } catch (RuntimeException e) {
            throw new InputException("the normaliser is not fitted" + REMEDY, e);
        }
    }

    /** Refuses a normaliser that was not fitted for a network with that many inputs and one output. */
    void check(int inputs) {
        check(features, inputs);
        check(target, 1);
    }

    private static void check(Units units, int expected) {
        if (units.size() != expected) {
            throw new InputException("the normaliser has " + Figures.count(units.size(), "column")
                    + " where the network has " + expected + REMEDY);
        }
    }
}
