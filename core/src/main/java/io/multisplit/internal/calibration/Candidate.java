package io.multisplit.internal.calibration;

import io.multisplit.data.Rows;
import io.multisplit.spi.Bands;
import io.multisplit.spi.PiecewiseBands;
import io.multisplit.spi.Tails;
import java.util.List;

/**
 * A value that the target of a new row might have, and whose p-value is wanted.
 *
 * @param bands every split's bands for the rows
 * @param y on the scale of the fit
 */
public record Candidate(Rows rows, List<Bands> bands, int row, double y) {
    /**
     * Returns whether one side of a split's interval at a radius holds the value. It compares with the interval's ends,
     * and not with the score. The two are rounded differently, so near a tie the score could disagree with the set.
     */
    boolean isHeld(int split, Tails side, double radius) {
        Bands own = bands.get(split);
        if (radius == Double.POSITIVE_INFINITY) {
            return true;
        }
        if (side == Tails.JOINT && own instanceof PiecewiseBands) {
            return own.score(row, y) <= radius;
        }
        return (side == Tails.UPPER || own.lower(row, radius) <= y)
                && (side == Tails.LOWER || y <= own.upper(row, radius));
    }
}
