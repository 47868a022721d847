package io.multisplit.evaluation;

/** Weighted totals of coverage and width. */
final class Sums {
    long rows;
    double weight;
    double squaredWeight;
    double covered;
    double width;

    /** Adds a row whose weight is positive. */
    void add(double rowWeight, boolean isCovered, double rowWidth) {
        rows++;
        weight += rowWeight;
        squaredWeight += rowWeight * rowWeight;
        covered += isCovered ? rowWeight : 0;
        width += rowWeight * rowWidth;
    }

    Sums plus(Sums other) {
        Sums sum = new Sums();
        sum.rows = rows + other.rows;
        sum.weight = weight + other.weight;
        sum.squaredWeight = squaredWeight + other.squaredWeight;
        sum.covered = covered + other.covered;
        sum.width = width + other.width;
        return sum;
    }

    Subset subset(String name, double totalWeight) {
        return new Subset(name, weight / totalWeight, covered / weight, width / weight);
    }
}
