package io.multisplit.internal.score;

import io.multisplit.spi.TailBands;
import java.util.function.IntToDoubleFunction;

/** The lower side of some bands, the upper side of others, and a point prediction from anywhere. */
record JoinedBands(TailBands below, TailBands above, IntToDoubleFunction point) implements TailBands {
    @Override
    public double centre(int row) {
        // The engine looks at the centre alone, so a band that is not finite has to show there.
        return Double.isFinite(below.centre(row)) ? point.applyAsDouble(row) : below.centre(row);
    }

    @Override
    public double lowerScore(int row, double y) {
        return below.lowerScore(row, y);
    }

    @Override
    public double upperScore(int row, double y) {
        return above.upperScore(row, y);
    }

    @Override
    public double lower(int row, double radius) {
        return below.lower(row, radius);
    }

    @Override
    public double upper(int row, double radius) {
        return above.upper(row, radius);
    }
}
