package io.multisplit.cli;

import io.multisplit.io.results.DistributionColumns;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** What is asked of the predictive distributions. */
final class DistributionOptions {
    @Option(
            names = "--quantiles",
            paramLabel = "P",
            split = ",",
            description = "Also give, or in evaluate test, these quantiles of each row.")
    private List<String> quantiles = new ArrayList<>();

    @Option(
            names = "--exceeds",
            paramLabel = "Y",
            split = ",",
            description = "The same for the probability of exceeding these values; in predict, also a column's.")
    private List<String> thresholds = new ArrayList<>();

    DistributionColumns columns() {
        return DistributionColumns.of(quantiles, thresholds);
    }
}
