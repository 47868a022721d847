package io.multisplit.internal.track;

import io.multisplit.data.InputException;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.internal.engine.BandBlock;
import io.multisplit.internal.engine.Ensemble;
import io.multisplit.internal.numerics.Select;
import io.multisplit.internal.plan.Plan;
import io.multisplit.internal.plan.Recipe;
import io.multisplit.spi.Bands;
import io.multisplit.spi.TailBands;
import io.multisplit.spi.Tails;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A model's forecast for one step, on the scale of its fit, before a radius is chosen. At a radius r the set runs from
 * {@code low - r * below} to {@code high + r * above}.
 */
public record Band(double point, double low, double high, double below, double above) {
    /**
     * A band's scales are found by measuring how far its ends move at this radius. It is large, so that rounding loses
     * few digits even if the prediction itself is large.
     */
    private static final double FAR = 0x1p20;

    /** Returns the band of a bare forecast. */
    public static Band around(double forecast) {
        return new Band(forecast, forecast, forecast, 1, 1);
    }

    /** Returns each row's band. Of several splits, each of its numbers is their median. */
    public static List<Band> of(Ensemble fit, Rows rows, int threads) {
        return fit.mapRows(
                rows,
                threads,
                (block, row) -> new Band(
                        median(block, bands -> bands.centre(row)),
                        median(block, bands -> bands.lower(row, 0)),
                        median(block, bands -> bands.upper(row, 0)),
                        scale(median(block, bands -> (bands.lower(row, 0) - bands.lower(row, FAR)) / FAR)),
                        scale(median(block, bands -> (bands.upper(row, FAR) - bands.upper(row, 0)) / FAR))));
    }

    private static double median(BandBlock block, ToDoubleFunction<Bands> figure) {
        if (block.bands().size() == 1) {
            return figure.applyAsDouble(block.bands().get(0));
        }
        double[] values = block.bands().stream().mapToDouble(figure).toArray();
        return Select.median(values, values.length);
    }

    /**
     * Rounds a measured scale to a float. The dropped digits are only rounding errors of the ends, so a plain residual
     * gets exactly the scale 1.
     */
    private static double scale(double measured) {
        float rounded = (float) measured;
        return rounded > 0 && Float.isFinite(rounded)
                ? rounded
                : measured > 0 && Double.isFinite(measured) ? measured : 1;
    }

    /** Refuses a plan whose sets cannot be steered by one radius, as a tracker needs. */
    public static void requireTrackable(Plan plan) {
        plan.refuseConfidence("a forecast");
        for (Recipe recipe : plan.recipes()) {
            if (recipe.score().part().needsProbabilities()
                    || recipe.score().part().tails() != Tails.JOINT) {
                throw new InputException("a tracker adjusts a single margin around a numeric forecast, which the score "
                        + recipe.score().name() + " does not have; use absolute, normalized, adaptive or cqr");
            }
        }
    }

    /** Returns this band moved along the line. */
    public Band plus(double shift) {
        return new Band(point + shift, low + shift, high + shift, below, above);
    }

    /** Returns this band with all its numbers multiplied by a factor. */
    public Band times(double factor) {
        return new Band(point * factor, low * factor, high * factor, below * factor, above * factor);
    }

    /** Writes the five numbers. */
    public void write(DataOutput out) throws IOException {
        for (double value : new double[] {point, low, high, below, above}) {
            out.writeDouble(value);
        }
    }

    /** Reads what {@link #write} wrote. */
    public static Band read(DataInput in) throws IOException {
        return new Band(in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble());
    }

    /** Returns the smallest radius whose set holds y. */
    public double score(double y) {
        return Math.max(side(low, below).lowerScore(0, y), side(high, above).upperScore(0, y));
    }

    PredictionSet set(double radius) {
        if (Double.isInfinite(radius)) {
            return radius > 0 ? PredictionSet.wholeLine() : PredictionSet.empty();
        }
        return PredictionSet.of(
                side(low, below).lower(0, radius), side(high, above).upper(0, radius));
    }

    /** These bands round outward, so a score that ties with the radius is inside. */
    private static TailBands side(double end, double scale) {
        return Bands.scaled(new double[] {end}, new double[] {scale});
    }
}
