package io.multisplit.internal.plan;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Interval;
import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.TargetDomain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Transforms targets to the <i>scale of the fit</i>, such as their logarithms, and maps results back to the values that
 * a target can have in its own units.
 */
public final class TargetMap {
    /** Changes nothing. */
    public static final TargetMap NONE = new TargetMap(TargetDomain.ANY);

    private final TargetDomain domain;
    private final boolean changesNothing;

    /** The ends of what the bounds, the transform and whole numbers allow together. */
    private final double min;

    private final double max;

    /** Prepares the map. */
    public TargetMap(TargetDomain domain) {
        this.domain = domain;

        changesNothing = domain.equals(TargetDomain.ANY);
        double lowest = Math.max(domain.min(), inverse(Double.NEGATIVE_INFINITY));
        double whole = Math.ceil(lowest);
        min = !domain.isInteger() ? lowest : domain.objection(whole).isPresent() ? whole + 1 : whole;
        max = domain.isInteger() ? Math.floor(domain.max()) : domain.max();
    }

    /** Returns whether the user has stated anything of a numeric target. */
    public boolean hasDomain() {
        return !changesNothing;
    }

    /** Returns what is known of the target. */
    public TargetDomain domain() {
        return domain;
    }

    /** Returns whether the fit is on another scale than the target's own. */
    public boolean transforms() {
        return domain.transform() != TargetDomain.Transform.NONE;
    }

    /** Returns the data on the scale of the fit, and refuses a target that contradicts the domain. */
    public Dataset forward(Dataset data) {
        for (int row = 0; !changesNothing && row < data.size(); row++) {
            int number = row + 1;
            require(data.target(row), () -> "row " + number + ": the target");
        }
        return transforms()
                ? Dataset.of(
                                data.rows(),
                                Arrays.stream(data.targets()).map(this::forward).toArray())
                        .withLeftOutRows(data.leftOutRows())
                : data;
    }

    /** Refuses a target that contradicts the domain, under the name {@code subject}. NaN is unknown, and passes. */
    public void require(double y, Supplier<String> subject) {
        Optional<String> objection = Double.isNaN(y) ? Optional.empty() : domain.objection(y);
        if (objection.isPresent()) {
            throw new InputException(subject.get() + " " + objection.get());
        }
    }

    /** Returns a value on the scale of the fit. It is not finite if the transform cannot map it. */
    public double forward(double y) {
        return switch (domain.transform()) {
            case NONE -> y;
            case LOG -> StrictMath.log(y);
            case LOG1P -> StrictMath.log1p(y);
            case SQRT -> Math.sqrt(y);
        };
    }

    private double inverse(double value) {
        return switch (domain.transform()) {
            case NONE -> value;
            case LOG -> StrictMath.exp(value);
            case LOG1P -> StrictMath.expm1(value);
            case SQRT -> value < 0 ? 0 : value * value;
        };
    }

    /**
     * Maps an end of an interval back. The transform and its inverse may each be off in the last digit, so the end is
     * moved outward before and after. A target that lies exactly on the end then stays inside.
     */
    private double inverse(double end, int outward) {
        if (!transforms() || end == 0 || Double.isInfinite(end)) {
            return inverse(end);
        }
        return Math.nextAfter(inverse(end + outward * Math.ulp(end)), outward * Double.POSITIVE_INFINITY);
    }

    private double cut(double y) {
        return Math.max(min, Math.min(max, y));
    }

    /** Returns a finite point prediction in the target's units. */
    public double point(double fitted) {
        return changesNothing ? fitted : Math.min(Double.MAX_VALUE, cut(inverse(fitted)));
    }

    /**
     * Maps a value back, to the nearest one that a target can have. An {@code outward} of −1 makes the inverse
     * transform err low in its last digit, and one of 1 makes it err high. Whole numbers are always rounded to the
     * nearest.
     */
    public double value(double fitted, int outward) {
        if (changesNothing) {
            return fitted;
        }
        double y = outward == 0 ? inverse(fitted) : inverse(fitted, outward);
        return cut(domain.isInteger() ? Math.rint(y) : y) + 0.0;
    }

    /** Returns the values of a set that a target can have, in its own units. */
    public PredictionSet set(PredictionSet fitted) {
        if (changesNothing) {
            return fitted;
        }

        List<Interval> pieces = new ArrayList<>(fitted.intervals().size());
        for (Interval piece : fitted.intervals()) {
            double lower = Math.max(min, inverse(piece.lower(), -1));
            double upper = Math.min(max, inverse(piece.upper(), 1));
            if (domain.isInteger()) {
                lower = Math.ceil(lower);
                upper = Math.floor(upper);
            }
            // A square root is never negative, so a piece that lies wholly below 0 on that scale holds no target.
            if (lower <= upper && !(domain.transform() == TargetDomain.Transform.SQRT && piece.upper() < 0)) {
                pieces.add(new Interval(lower, upper));
            }
        }
        return PredictionSet.of(pieces);
    }

    /**
     * Like {@link #set}, for one interval. If that holds no value that a target can have, it gives the nearest such
     * value.
     */
    public PredictionSet setOrNearest(PredictionSet fitted) {
        PredictionSet set = set(fitted);
        if (set.isEmpty() && !fitted.isEmpty()) {
            double nearest = value(fitted.lower() / 2 + fitted.upper() / 2, 0);
            return PredictionSet.of(nearest, nearest);
        }
        return set;
    }

    /** Returns a prediction in the target's units. */
    public Prediction prediction(Prediction fitted) {
        return new Prediction(point(fitted.point()), set(fitted.set()));
    }

    /** Returns the place on the scale of the fit up to which a {@link #value} is at most {@code y}. */
    public double upTo(double y) {
        if (y < min || y >= max) {
            return y < min ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return forward(domain.isInteger() ? Math.floor(y) + 0.5 : y);
    }

    /** Returns the place on the scale of the fit below which a {@link #value} is less than {@code y}. */
    public double below(double y) {
        if (y <= min || y > max) {
            return y <= min ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return forward(domain.isInteger() ? Math.ceil(y) - 0.5 : y);
    }
}
