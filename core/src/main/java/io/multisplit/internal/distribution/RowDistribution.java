package io.multisplit.internal.distribution;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Interval;
import io.multisplit.internal.message.Limits;
import io.multisplit.internal.plan.TargetMap;

/** One row's predictive distribution, in the target's own units. Immutable. */
public record RowDistribution(Atoms atoms, TargetMap target) {

    /** Returns a quantile. It rounds away from the median, so that a target which ties with it is never beyond it. */
    public double quantile(Fraction p) {
        double level = p.doubleValue();
        if (!(level > 0 && level < 1)) {
            Limits.quantile(p);
        }
        int outward = level < 0.5 ? -1 : 1;
        double atom = atoms.splits() == 1
                ? atoms.of(0, atoms.errors.quantile(p, outward < 0))
                : PooledQuantile.of(atoms, level);
        return target.value(atom + outward * atoms.margin(atom), outward);
    }

    /** Returns the probability of at most {@code y}. */
    public double cdf(double y) {
        return share(target.upTo(y), 1, 0.5);
    }

    /** Returns the range of levels at which {@code y} is the quantile. A uniform draw from it is uniform for one split. */
    public Interval levelsOf(double y) {
        double lower = share(target.below(y), -1, 0);
        return new Interval(lower, Math.max(lower, share(target.upTo(y), 1, 1)));
    }

    private double share(double limit, int outward, double extra) {
        if (Double.isNaN(limit)) {
            throw new InputException("a distribution has no probability for NaN");
        }
        // Twice the margin also reaches back across that of a quantile.
        return Double.isInfinite(limit)
                ? (limit < 0 ? 0 : 1)
                : Math.min(
                        1,
                        atoms.massBefore(atoms.firstAbove(limit + 2 * outward * atoms.margin(limit)), extra)
                                / atoms.splits());
    }

    /** Returns the CRPS from all atoms, or if there are more than {@code most}, from so many at evenly spaced levels. */
    public double crps(double y, int most) {
        return Crps.of(atoms, target, y, most);
    }
}
