package io.multisplit.internal.checks;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Rows;
import io.multisplit.data.Setting;
import io.multisplit.internal.numerics.Reservoir;
import io.multisplit.spi.Refinement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Compares a stream of test rows with the training rows, by their features alone. Not thread-safe. */
public final class ShiftCheck {
    private static final int MAX_NAMED = 3;
    private static final int MAX_CLUSTERS = 100_000;

    private final Checks checks;
    private final Set<String> clusters = new HashSet<>();
    private @Nullable Reservoir<double[]> sample;

    /** Starts with no rows. */
    public ShiftCheck(Checks checks) {
        this.checks = checks;
    }

    /** Adds rows that match those of the fit. */
    public void add(Rows rows) {
        boolean clustered = checks.refinements().contains(Refinement.CLUSTERS);
        // Skip the check if the fit has weights, since a shift is then expected. Also skip it if the fit has clusters
        // and these rows do not, since we cannot tell which of them are independent.
        if (rows.size() == 0
                || checks.refinements().contains(Refinement.WEIGHTS)
                || (clustered && !rows.hasClusters())) {
            return;
        }
        if (sample == null) {
            sample = new Reservoir<>(FeatureProfile.sampleSize(rows.featureCount()));
        }
        for (int row = 0; row < rows.size(); row++) {
            int offered = row;
            if (!clustered || (clusters.size() < MAX_CLUSTERS && clusters.add(rows.cluster(row)))) {
                sample.offer(() -> rows.row(offered));
            }
        }
    }

    /** Returns the warnings for the rows so far. They hold no counts, so those of several batches can be merged. */
    public List<Diagnostic> warnings() {
        List<double[]> rows = sample == null ? List.of() : sample.items();
        return checks.findings().get().map(findings -> warnings(findings, rows)).orElse(List.of());
    }

    private static List<Diagnostic> warnings(Findings findings, List<double[]> rows) {
        FeatureProfile.Differences found = findings.profile().compare(rows);
        List<Diagnostic> warnings = new ArrayList<>();
        if (!found.beyond().isEmpty()) {
            warnings.add(Diagnostic.warning(
                            "out-of-range",
                            "test rows lie outside the range of the training rows in " + named(found.beyond())
                                    + ", and the guarantee says nothing about such rows",
                            "add training rows like them, or check the units")
                    .inColumns(found.beyond()));
        }
        if (!found.shifted().isEmpty()) {
            warnings.add(Diagnostic.warning(
                            "shifted-rows",
                            "the test rows differ from the training rows in " + named(found.shifted())
                                    + ", so the guarantee may not hold for them",
                            "train on rows like them, or weight each row by how many times as common it is in the test data as in the training data, with "
                                    + Setting.WEIGHTS)
                    .inColumns(found.shifted()));
        }
        findings.tellingDates().stream()
                .filter(column ->
                        found.beyond().contains(column) || found.shifted().contains(column))
                .forEach(column -> warnings.add(Findings.ofDate(column, true)));
        return warnings;
    }

    private static String named(Set<String> columns) {
        return columns.stream()
                        .limit(MAX_NAMED)
                        .map(column -> "'" + column + "'")
                        .collect(Collectors.joining(", "))
                + (columns.size() > MAX_NAMED ? " and other columns" : "");
    }
}
