package io.multisplit.internal.calibration;

import io.multisplit.spi.Bands;
import io.multisplit.spi.PiecewiseBands;
import io.multisplit.spi.TailBands;
import io.multisplit.spi.Tails;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * What one split measured on its calibration rows, in their order.
 *
 * @param scores the scores, or the lower tail's if each tail is calibrated separately
 * @param upperScores the upper tail's scores, or empty
 * @param centres the bands' centres if the splits are bootstrap samples (a bagged design), else empty
 * @param targets the targets in a bagged design, else empty
 * @param belowCentre the indices of the rows whose target lies below the centre, or below the median of
 *     {@link CurvedBands}. One score for both tails does not show the side, and model files of format 1 lack it
 */
@SuppressWarnings("ArrayRecordComponent") // Arrays are safe in this record, since it is never compared.
public record CalibrationScores(
        int[] rows,
        double[] scores,
        double[] upperScores,
        double[] centres,
        double[] targets,
        Optional<BitSet> belowCentre) {
    /**
     * How often a score may be raised, each time by twice as much, starting from its last binary digit. That is enough
     * to absorb rounding errors, and too little to hide a score whose inverse is wrong.
     */
    private static final int NUDGES = 24;

    /** Scores some rows whose bands are given. {@code target} gives the target of a row by its number. */
    public static CalibrationScores of(
            Bands bands, IntToDoubleFunction target, int[] rows, Tails tails, boolean bagged) {
        Sheet sheet = new Sheet(rows, tails, bagged);
        sheet.fill(bands, target, 0, rows.length);
        return sheet.scores();
    }

    /** Returns the scores of some rows, with nothing else that is known of them. */
    public static CalibrationScores bare(int[] rows, double[] scores) {
        return new CalibrationScores(rows, scores, new double[0], new double[0], new double[0], Optional.empty());
    }

    /** One split's scores while they are being measured, a stretch of rows at a time. Not thread-safe. */
    public static final class Sheet {
        private final int[] rows;
        private final boolean apart;
        private final double[] scores;
        private final double[] upperScores;
        private final double[] centres;
        private final double[] targets;
        private final long[] isBelow;

        /** Makes room for the scores of some rows, and keeps their array. */
        public Sheet(int[] rows, Tails tails, boolean bagged) {
            this.rows = rows;
            apart = tails != Tails.JOINT;
            scores = new double[rows.length];
            upperScores = new double[apart ? rows.length : 0];
            centres = new double[bagged ? rows.length : 0];
            targets = new double[centres.length];
            isBelow = new long[(rows.length + Long.SIZE - 1) / Long.SIZE];
        }

        /** Scores the rows at the places {@code from} up to {@code to}, given the bands of just those rows. */
        public void fill(Bands bands, IntToDoubleFunction target, int from, int to) {
            if (apart && !(bands instanceof TailBands)) {
                throw new IllegalStateException(
                        "a score that calibrates the two ends of an interval separately must give TailBands");
            }
            Holds both = bands instanceof PiecewiseBands pieces
                    ? (place, radius, y) -> pieces.set(place, radius).contains(y)
                    : (place, radius, y) -> bands.lower(place, radius) <= y && y <= bands.upper(place, radius);
            Holds below = (place, radius, y) -> bands.lower(place, radius) <= y;
            Holds above = (place, radius, y) -> y <= bands.upper(place, radius);
            for (int at = from; at < to; at++) {
                int i = at - from;
                double y = target.applyAsDouble(rows[at]);
                double side = bands instanceof CurvedBands curves ? curves.radiusAt(i, y) : y - bands.centre(i);
                // Uses the sign bit and not a branch, since the processor could not predict on which side a target
                // lies.
                isBelow[at >>> 6] |= (Double.doubleToRawLongBits(side) >>> 63) << at;
                if (apart) {
                    scores[at] = reaching(below, i, rows[at], y, ((TailBands) bands).lowerScore(i, y));
                    upperScores[at] = reaching(above, i, rows[at], y, ((TailBands) bands).upperScore(i, y));
                } else {
                    scores[at] = reaching(both, i, rows[at], y, bands.score(i, y));
                }
                if (centres.length > 0) {
                    centres[at] = bands.centre(i);
                    targets[at] = y;
                }
            }
        }

        /** Returns the scores, once all are filled in. */
        public CalibrationScores scores() {
            return new CalibrationScores(
                    rows,
                    scores,
                    upperScores,
                    centres,
                    targets,
                    apart ? Optional.empty() : Optional.of(BitSet.valueOf(isBelow)));
        }
    }

    /** Returns whether the side of each row's error is known. */
    public boolean hasSigns() {
        return upperScores.length == scores.length || belowCentre.isPresent();
    }

    /** Returns the score at a place, negative if its target lies below the centre. */
    double signed(int place) {
        if (upperScores.length > 0) {
            return upperScores[place] > scores[place] ? upperScores[place] : -scores[place];
        }
        return belowCentre.orElseThrow().get(place) ? -scores[place] : scores[place];
    }

    /**
     * Returns the scores of the lower or the upper tail, which are the same unless each tail is calibrated separately.
     */
    public double[] of(Tails side) {
        return side == Tails.UPPER && upperScores.length > 0 ? upperScores : scores;
    }

    /** Returns the scores at some places, for ranking. */
    CalibrationScores select(int[] places) {
        return new CalibrationScores(
                Arrays.stream(places).map(place -> rows[place]).toArray(),
                at(scores, places),
                at(upperScores, places),
                at(centres, places),
                at(targets, places),
                Optional.empty());
    }

    private static double[] at(double[] values, int[] places) {
        return values.length == 0
                ? values
                : Arrays.stream(places).mapToDouble(place -> values[place]).toArray();
    }

    /**
     * Returns a score, raised just enough that the interval at that radius holds y, which rounding could otherwise
     * prevent. The result is still one fixed function of x and y, so the proofs hold for it exactly, whichever way a
     * plug-in's arithmetic rounds.
     */
    private static double reaching(Holds holds, int place, long row, double y, double score) {
        double radius = score;
        for (int nudge = 0; nudge <= NUDGES && !Double.isNaN(score); nudge++) {
            if (radius == Double.POSITIVE_INFINITY || holds.at(place, radius, y)) {
                return radius;
            }
            // Later steps are at least the rounding unit of 1. A score near 0 has a far finer unit than y does.
            radius = score + Math.scalb(Math.ulp(nudge < NUDGES / 2 ? score : Math.max(Math.abs(score), 1)), nudge);
        }
        throw new IllegalStateException("the score of row " + (row + 1) + " is " + score
                + ", but the interval at that radius does not hold its target " + y
                + "; the score and its inverse disagree");
    }

    /** Says whether the answer at a radius holds y. */
    @FunctionalInterface
    private interface Holds {
        boolean at(int place, double radius, double y);
    }
}
