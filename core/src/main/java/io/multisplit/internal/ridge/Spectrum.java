package io.multisplit.internal.ridge;

import io.multisplit.internal.numerics.Dense;
import io.multisplit.internal.numerics.Dot;
import io.multisplit.internal.numerics.Seeds;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** The eigenvalues and unit eigenvectors of a Gram matrix, without those that rounding cannot tell from zero. */
final class Spectrum {
    private static final double SMALLEST_SHARE = 1e-13;
    private static final int POWER_STEPS = 300;

    final double[] values;
    final double[][] vectors;

    Spectrum(double[][] gram) {
        RealMatrix matrix = new Array2DRowRealMatrix(gram, false);
        double[] all;
        RealMatrix columns;
        try {
            EigenDecomposition eigen = new EigenDecomposition(matrix);
            all = eigen.getRealEigenvalues();
            columns = eigen.getV();
        } catch (MaxCountExceededException e) {
            // The QL iteration can stall on clustered eigenvalues; the SVD is slower but always ends.
            SingularValueDecomposition svd = new SingularValueDecomposition(matrix);
            all = svd.getSingularValues();
            columns = svd.getV();
        }
        double least = SMALLEST_SHARE * all[0];
        values = Arrays.stream(all).takeWhile(value -> value > least).toArray();
        vectors = IntStream.range(0, values.length).mapToObj(columns::getColumn).toArray(double[][]::new);
    }

    /** Returns the largest eigenvalue. Power iteration finds it in a few steps when the features are not centred. */
    static double largest(double[][] gram) {
        Seeds random = new Seeds(0);
        double[] vector = new double[gram.length];
        Arrays.setAll(vector, i -> 1 + random.nextDouble());
        for (int step = 0; step < POWER_STEPS; step++) {
            double length = Math.sqrt(Dot.SERIAL.of(vector, vector));
            for (int i = 0; i < vector.length; i++) {
                vector[i] /= length;
            }
            double[] image = Dense.combine(gram, vector, vector.length);
            double value = Dot.SERIAL.of(image, vector);
            // This difference is the squared length of the residual, image − value · vector, which bounds the value's
            // error.
            if (Dot.SERIAL.of(image, image) - value * value <= 1e-14 * value * value) {
                return value;
            }
            vector = image;
        }
        return new Spectrum(gram).values[0];
    }
}
