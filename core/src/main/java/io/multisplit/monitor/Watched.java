package io.multisplit.monitor;

import io.multisplit.Internals;
import io.multisplit.Predictor;
import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.Rows;
import io.multisplit.data.SourceColumn;
import io.multisplit.internal.checks.Remarks;
import io.multisplit.internal.engine.Ensemble;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.spi.Refinement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What a monitor needs to know of its predictor: how to recognise it, and what its fit has never seen. Immutable. */
record Watched(Predictor predictor, Remarks remarks, Optional<Ensemble> fit) {
    static Watched of(Predictor predictor) {
        return new Watched(
                predictor, Internals.remarks(predictor), predictor.fitted().map(Internals::ensemble));
    }

    /** Tells one fit from another, so that a state is never resumed with the wrong model. */
    long fitHash() {
        long hash = predictor.classes().hashCode();
        return fit.map(splits -> splits.hashScores(hash)).orElse(hash);
    }

    /**
     * Hashes the rule's levels, guarantee and number of votes. Its name would not do, since one rule can be spelt in
     * several ways.
     */
    long ruleHash() {
        return Seeds.hash(
                predictor.votesNeeded().orElse(0),
                predictor.alpha().doubleValue(),
                predictor.guarantee().floor().doubleValue(),
                predictor.vote().map(vote -> vote.level().doubleValue()).orElse(0.0));
    }

    /** Returns the warnings that single rows raise, whatever their outcomes. */
    List<Diagnostic> oddities(Rows given) {
        Rows rows = fit.map(splits -> splits.expectedFeatures().admit(given)).orElse(given);
        List<Diagnostic> found = new ArrayList<>(remarks.ofRuleFor().apply(rows));
        int start = 0;
        for (SourceColumn column : rows.columns()) {
            if (hasNewCategory(rows, column, start)) {
                found.add(Diagnostic.warning(
                                "new-category",
                                "column '" + column.name() + "' has a category that no training row has",
                                "fit again on rows that have it")
                        .inColumns(List.of(column.name())));
            }
            start += column.width();
        }
        boolean wantsClusters = fit.filter(
                        splits -> splits.design().refinements().contains(Refinement.CLUSTERS))
                .isPresent();
        if (wantsClusters && rows.size() > 0 && !rows.hasClusters()) {
            found.add(Diagnostic.warning(
                    "no-test-clusters",
                    "the fit has clusters but the new rows have none, so rows that miss together may set off a false alarm",
                    "give each row its cluster"));
        }
        return found;
    }

    private static boolean hasNewCategory(Rows rows, SourceColumn column, int start) {
        IntStream all = IntStream.range(0, rows.size());
        return switch (column.kind()) {
            case INDICATORS ->
                all.anyMatch(
                        row -> IntStream.range(start, start + column.width()).allMatch(j -> rows.get(row, j) == 0));
            case CODE -> all.anyMatch(row -> rows.get(row, start) < 0);
            case NUMBER, DATE -> false;
        };
    }

    /** Warns of the labels that the fit does not know. In {@code numbered} they come after the fit's own classes. */
    List<Diagnostic> unknownLabels(Dataset numbered) {
        return numbered.classes().stream()
                .skip(predictor.classes().size())
                .map(label -> Diagnostic.warning(
                                "unknown-label",
                                "the label '" + label
                                        + "' was not seen in fitting, so no set holds it and it counts as a miss",
                                "fit again on rows that have it")
                        .about("'" + label + "'"))
                .toList();
    }
}
