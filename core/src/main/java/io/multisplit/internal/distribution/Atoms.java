package io.multisplit.internal.distribution;

import io.multisplit.internal.calibration.CurvedBands;
import io.multisplit.internal.calibration.SortedResiduals;
import io.multisplit.spi.Bands;
import io.multisplit.spi.TailBands;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row's atoms, on the scale of the fit: for each split, its centre plus each of its calibration errors at this row's
 * scale, or along this row's curve if it has one. They are never listed, but computed from an error's index. Of a split's mass, each of its m atoms has
 * 1/(m + 1), and each infinity half of that. Folds hold out each row only once, so they pool their n atoms in
 * that way as if they were one split. Immutable.
 */
final class Atoms {
    /** An atom is the result of a few roundings, and this many last digits cover them all. */
    private static final double ROUNDING = 0x1p-48;

    final SortedResiduals errors;
    private final double[] centres;

    /** Each split's scale above its centre, and then below. */
    private final double[] scales;

    private final double[] inverseScales;
    private final @Nullable CurvedBands[] curves;
    private final int row;
    private final double largestCentre;

    Atoms(SortedResiduals errors, List<Bands> bands, int row) {
        this.errors = errors;
        this.row = row;
        curves = new CurvedBands[errors.splits()];
        centres = new double[errors.splits()];
        scales = new double[2 * centres.length];
        inverseScales = new double[scales.length];
        double largest = 0;
        for (int b = 0; b < centres.length; b++) {
            if (!(bands.get(b) instanceof TailBands band)) {
                throw new IllegalStateException("a score that has a distribution must give TailBands");
            }
            if (band instanceof CurvedBands curve) {
                curves[b] = curve;
                largest = Math.max(largest, curve.magnitude(row));
                continue;
            }
            double centre = band.centre(row);
            // Any distance over its score is the scale. This one is large enough to lose no digits beside the centre.
            double step = Math.abs(centre) + 1;
            centres[b] = centre;
            scales[2 * b] = step / band.upperScore(row, centre + step);
            scales[2 * b + 1] = step / band.lowerScore(row, centre - step);
            largest = Math.max(largest, Math.abs(centre));
        }
        largestCentre = largest;
        for (int i = 0; i < scales.length; i++) {
            inverseScales[i] = 1 / scales[i];
        }
    }

    int splits() {
        return centres.length;
    }

    /** The sign bit in place of a branch, since near the median the side is a coin toss. */
    private static int side(int split, double signed) {
        return 2 * split + (int) (Double.doubleToRawLongBits(signed) >>> 63);
    }

    /** Returns the atom of an error. */
    double of(int split, double error) {
        CurvedBands curve = curves[split];
        return curve == null ? centres[split] + error * scales[side(split, error)] : curve.at(row, error);
    }

    double at(int split, int index) {
        return of(split, errors.at(index));
    }

    /** Returns the error whose atom is y. */
    private double error(int split, double y) {
        double distance = y - centres[split];
        CurvedBands curve = curves[split];
        return curve == null ? distance * inverseScales[side(split, distance)] : curve.radiusAt(row, y);
    }

    /** Returns the units of error in a unit of y, on the side of a given error. */
    double inverseScale(int split, double error) {
        CurvedBands curve = curves[split];
        return curve == null ? inverseScales[side(split, error)] : 1 / curve.slope(row, error);
    }

    /** Returns about the mass up to y, summed over the splits, at a fraction of the cost of counting. */
    double estimateUpTo(double y) {
        double mass = 0;
        for (int b = 0; b < centres.length; b++) {
            mass += (errors.estimate(b, error(b, y)) + 0.5 * errors.newRows()) * errors.weight(b);
        }
        return mass;
    }

    /** Returns the index of each split's first atom above a finite y. */
    int[] firstAbove(double y) {
        double[] limits = new double[centres.length];
        for (int b = 0; b < limits.length; b++) {
            limits[b] = error(b, y);
        }
        int[] indices = errors.guess(limits);
        moveTo(y, indices);
        return indices;
    }

    /** Moves each split's index to its first atom above a finite y. That is quick for an index that is near it already. */
    void moveTo(double y, int[] indices) {
        for (int b = 0; b < indices.length; b++) {
            if (!(at(b, indices[b] - 1) <= y && y < at(b, indices[b]))) {
                indices[b] = search(b, y, indices[b]);
            }
        }
    }

    /** Steps away from a wrong index in strides that double, until it has passed y, and then bisects the last stride. */
    private int search(int split, double y, int wrong) {
        int low = wrong;
        int high = wrong;
        for (long stride = 1; at(split, high) <= y; stride *= 2) {
            low = high + 1;
            high = (int) Math.min(errors.end(split), high + stride);
        }
        for (long stride = 1; at(split, low - 1) > y; stride *= 2) {
            high = low - 1;
            low = (int) Math.max(errors.first(split), low - stride);
        }
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (at(split, middle) <= y) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns the mass of the atoms before some indices and of {@code extra} atoms more, summed over the splits. */
    double massBefore(int[] indices, double extra) {
        double mass = 0;
        for (int b = 0; b < indices.length; b++) {
            mass += (indices[b] - errors.first(b) + extra * errors.newRows()) * errors.weight(b);
        }
        return mass;
    }

    /**
     * Returns how far rounding may have moved an atom near y. Many targets can equal one atom, as zeros do, so a value
     * within this margin has to count as that atom.
     */
    double margin(double y) {
        return Double.isInfinite(y) ? 0 : ROUNDING * (largestCentre + Math.abs(y));
    }
}
