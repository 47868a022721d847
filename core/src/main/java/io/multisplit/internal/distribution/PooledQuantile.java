package io.multisplit.internal.distribution;

import io.multisplit.internal.calibration.SortedResiduals;
import java.util.stream.IntStream;

/**
 * Finds the first atom at which the splits' mean CDF reaches a level, without listing the atoms. Newton's method comes
 * within a few of them, and a walk does the rest. Where ties defeat that, it bisects. Each way ends at the same atom.
 */
record PooledQuantile(Atoms atoms, double wanted) {
    private static final int ROUGH_STEPS = 2;
    private static final int EXACT_STEPS = 6;

    /** The walk starts within this many atoms. Ties can keep Newton's method further away, so each step allows as many more. */
    private static final int SHORT_WALK = 12;

    /** Sums of shares are rounded, and one that equals the level must still reach it. */
    private static final double ALMOST_ALL = 1 - 1e-12;

    /** Returns the atom, or an infinity if the level lies beyond all atoms. */
    static double of(Atoms atoms, double level) {
        SortedResiduals.AtLevel own = atoms.errors.atLevel(level);
        double weights = 0;
        double sum = 0;
        double density = 0;
        for (int b = 0; b < atoms.splits(); b++) {
            weights += atoms.errors.weight(b);
            sum += atoms.of(b, own.errors()[b]);
            density += own.densities()[b] * atoms.inverseScale(b, own.errors()[b]);
        }
        double wanted = level * atoms.splits() * ALMOST_ALL;
        double infinite = weights * atoms.errors.newRows() / 2;
        if (infinite >= wanted || atoms.splits() - infinite < wanted) {
            return infinite >= wanted ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return new PooledQuantile(atoms, wanted)
                .search(sum / atoms.splits(), density, SHORT_WALK * weights / atoms.splits());
    }

    private double search(double start, double density, double nearEnough) {
        double y = start;
        for (int step = 0; step < ROUGH_STEPS; step++) {
            y += (wanted - atoms.estimateUpTo(y)) / density;
        }
        if (!Double.isFinite(y)) {
            return bisect();
        }
        int[] above = atoms.firstAbove(y);
        for (int step = 0; step < EXACT_STEPS; step++) {
            double mass = atoms.massBefore(above, 0.5);
            if (Math.abs(mass - wanted) <= (step + 1) * nearEnough) {
                return walk(above, mass);
            }
            y += (wanted - mass) / density;
            if (!Double.isFinite(y)) {
                break;
            }
            atoms.moveTo(y, above);
        }
        return bisect();
    }

    /** Adds the next atoms, or takes away the last, until the mass crosses the level. */
    private double walk(int[] above, double start) {
        boolean isUp = start < wanted;
        int step = isUp ? 1 : -1;
        int ahead = isUp ? 0 : -1;
        double[] next = new double[above.length];
        for (int b = 0; b < next.length; b++) {
            next[b] = step * atoms.at(b, above[b] + ahead);
        }
        for (double mass = start; ; ) {
            int nearest = 0;
            double least = next[0];
            for (int b = 1; b < next.length; b++) {
                if (next[b] < least) {
                    least = next[b];
                    nearest = b;
                }
            }
            mass += step * atoms.errors.weight(nearest);
            if ((mass < wanted) != isUp || least == Double.POSITIVE_INFINITY) {
                return step * least;
            }
            above[nearest] += step;
            next[nearest] = step * atoms.at(nearest, above[nearest] + ahead);
        }
    }

    /** Both ends are atoms, and the wanted one lies between them. */
    private double bisect() {
        double low = lowest(atoms.firstAbove(-Double.MAX_VALUE));
        double high = highestBefore(atoms.firstAbove(Double.MAX_VALUE));
        while (low < high) {
            int[] above = atoms.firstAbove(Math.max(low, Math.min(Math.nextDown(high), low / 2 + high / 2)));
            if (atoms.massBefore(above, 0.5) < wanted) {
                low = lowest(above);
            } else {
                high = highestBefore(above);
            }
        }
        return high;
    }

    private double lowest(int[] indices) {
        return IntStream.range(0, indices.length)
                .mapToDouble(b -> atoms.at(b, indices[b]))
                .min()
                .orElseThrow();
    }

    private double highestBefore(int[] indices) {
        return IntStream.range(0, indices.length)
                .mapToDouble(b -> atoms.at(b, indices[b] - 1))
                .max()
                .orElseThrow();
    }
}
