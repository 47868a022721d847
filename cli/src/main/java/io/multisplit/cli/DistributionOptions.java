package io.multisplit.cli;

import io.multisplit.io.results.DistributionColumns;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that add output columns beside the sets: quantiles, probabilities and p-values. */
final class DistributionOptions {
    @Option(
            names = "--quantiles",
            paramLabel = "P",
            split = ",",
            description = "Also give these quantiles of each row; evaluate tests them.")
    private List<String> quantiles = new ArrayList<>();

    @Option(
            names = "--exceeds",
            paramLabel = "Y",
            split = ",",
            description =
                    "Also give the probability of exceeding these values; evaluate tests it. In predict, a column may give each row's value.")
    private List<String> thresholds = new ArrayList<>();

    @Option(
            names = "--p-values",
            description = "In predict: also give the p-value of each known target, and of every label.")
    boolean pValues;

    @Option(
            names = "--probabilities",
            description = "For labels: also give calibrated probabilities; evaluate tests them.")
    private boolean probabilities;

    DistributionColumns columns() {
        DistributionColumns ofNumbers = DistributionColumns.of(quantiles, thresholds);
        DistributionColumns asked = pValues ? ofNumbers.withPValues() : ofNumbers;
        return probabilities ? asked.withProbabilities() : asked;
    }
}
