package io.multisplit.evaluation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Records which test rows were missed, and estimates the coverage of any part of them, with its variance. A part is
 * given as the share of each row that belongs to it, from 0 to 1.
 *
 * <p>Rows of one <em>unit</em> are not independent: they are one cluster, or one row of the table that several repeats
 * tested. Variances therefore come from each unit's total.
 */
final class Outcomes {
    record Estimate(double value, double variance) {
        /** Returns whether the value is that many standard errors below 0, and not by rounding alone. */
        boolean isBelowZeroBy(double errors) {
            return value < -1e-9 - errors * Math.sqrt(variance);
        }
    }

    final int size;
    final double[] weights;

    /** 1 for a row whose set does not hold its target, else 0. */
    final double[] misses;

    /** Each row's share in a count of distinct rows: if repeats have tested a row k times, each copy counts 1/k. */
    final double[] counts;

    final int differentRows;

    /** Each row's unit, numbered from 0. */
    final int[] units;

    final int unitCount;

    Outcomes(List<Breakdown.Row> rows) {
        size = rows.size();
        double heaviest =
                rows.stream().mapToDouble(row -> row.outcome().weight()).max().orElse(1);
        weights = rows.stream()
                .mapToDouble(row -> row.outcome().weight() / heaviest)
                .toArray();
        misses = rows.stream()
                .mapToDouble(row -> row.outcome().isCovered() ? 0 : 1)
                .toArray();
        units = numbered(rows, Breakdown.Row::unit);
        unitCount = Arrays.stream(units).max().orElse(-1) + 1;
        int[] sources = numbered(rows, Breakdown.Row::source);
        differentRows = Arrays.stream(sources).max().orElse(-1) + 1;
        int[] copies = new int[differentRows];
        Arrays.stream(sources).forEach(source -> copies[source]++);
        counts = Arrays.stream(sources)
                .mapToDouble(source -> 1.0 / copies[source])
                .toArray();
    }

    private static int[] numbered(List<Breakdown.Row> rows, Function<Breakdown.Row, Object> identity) {
        Map<Object, Integer> numbers = new HashMap<>();
        return rows.stream()
                .mapToInt(row -> numbers.computeIfAbsent(identity.apply(row), unseen -> numbers.size()))
                .toArray();
    }

    /** Returns how many independent units of equal weight would tell as much as these. */
    double effectiveUnits() {
        double[] totals = new double[unitCount];
        for (int row = 0; row < size; row++) {
            totals[units[row]] += weights[row];
        }
        return Math.pow(Arrays.stream(totals).sum(), 2)
                / Arrays.stream(totals).map(total -> total * total).sum();
    }

    /** Returns the part that holds every row. */
    double[] all() {
        double[] all = new double[size];
        Arrays.fill(all, 1);
        return all;
    }

    double weight(double[] part) {
        double sum = 0;
        for (int row = 0; row < size; row++) {
            sum += part[row] * weights[row];
        }
        return sum;
    }

    Estimate coverage(double[] part) {
        double missed = missRate(part);
        double[] influence = new double[unitCount];
        addInfluence(influence, part, 1 / weight(part), missed);
        return new Estimate(1 - missed, variance(influence));
    }

    /**
     * Returns the coverage of a part minus that of a whole that contains it. The variance is the one that this gap
     * would have if the part were covered just like the whole.
     */
    Estimate gap(double[] part, double[] whole) {
        double missed = missRate(whole);
        double[] influence = new double[unitCount];
        addInfluence(influence, part, 1 / weight(part), missed);
        addInfluence(influence, whole, -1 / weight(whole), missed);
        return new Estimate(missed - missRate(part), variance(influence));
    }

    private double missRate(double[] part) {
        double sum = 0;
        for (int row = 0; row < size; row++) {
            sum += part[row] * weights[row] * misses[row];
        }
        return sum / weight(part);
    }

    private void addInfluence(double[] byUnit, double[] part, double factor, double missRate) {
        for (int row = 0; row < size; row++) {
            byUnit[units[row]] += factor * part[row] * weights[row] * (misses[row] - missRate);
        }
    }

    private double variance(double[] influence) {
        return Arrays.stream(influence).map(value -> value * value).sum() * unitCount / (unitCount - 1);
    }
}
