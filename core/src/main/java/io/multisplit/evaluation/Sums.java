package io.multisplit.evaluation;

import io.multisplit.data.PredictionSet;

/** Weighted totals of the figures of some rows. */
final class Sums {
    long rows;
    double weight;
    double squaredWeight;
    double covered;
    double width;
    double intervalScore;
    double empty;
    double severalPieces;
    double unbounded;

    /** Adds the coverage and width of a row whose weight is positive. */
    void add(double rowWeight, boolean isCovered, double rowWidth) {
        rows++;
        weight += rowWeight;
        squaredWeight += rowWeight * rowWeight;
        covered += isCovered ? rowWeight : 0;
        width += rowWeight * rowWidth;
    }

    /** Adds all figures of a row whose weight is positive.  */
    void add(RowSample.Row row, PredictionSet set, double rowScore) {
        double rowWeight = row.weight();
        add(rowWeight, row.isCovered(), row.width());
        intervalScore += rowWeight * rowScore;
        empty += set.isEmpty() ? rowWeight : 0;
        severalPieces += set.intervals().size() > 1 ? rowWeight : 0;
        unbounded += Double.isInfinite(set.width()) ? rowWeight : 0;
    }

    /** Adds other rows, with each one's weight multiplied by a factor. */
    void add(Sums other, double factor) {
        rows += other.rows;
        weight += factor * other.weight;
        squaredWeight += factor * factor * other.squaredWeight;
        covered += factor * other.covered;
        width += factor * other.width;
        intervalScore += factor * other.intervalScore;
        empty += factor * other.empty;
        severalPieces += factor * other.severalPieces;
        unbounded += factor * other.unbounded;
    }

    Subset subset(String name, double totalWeight) {
        return new Subset(name, weight / totalWeight, covered / weight, width / weight);
    }
}
