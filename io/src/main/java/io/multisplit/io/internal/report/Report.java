package io.multisplit.io.internal.report;

import io.multisplit.Predictor;
import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.Rows;
import io.multisplit.evaluation.Result;
import io.multisplit.io.table.Block;
import io.multisplit.spi.Guarantee;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One self-contained page on a run. It shows what the run has: results need labelled rows, and the sample needs rows.
 *
 * @param allLambdaChecks whether to show the λ check of a vote that does not rest on it, too
 * @param guarantees what is proven, by the name of the method and its level
 */
public record Report(
        String title,
        About about,
        Map<String, Guarantee> guarantees,
        Collection<String> warnings,
        List<Result> results,
        Optional<Sample> sample,
        boolean allLambdaChecks)
        implements ReportPage {
    private static final int SAMPLE_ROWS = 150;

    /**
     * Some test rows, at least one, to draw.
     *
     * @param target the name of the target column
     * @param targets the true values, with NaN where unknown
     * @param labels the true labels, with the empty string where unknown
     */
    @SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
    public record Sample(
            String method, Predictor predictor, Rows rows, String target, double[] targets, List<String> labels) {
        /** Takes as many of a block's first rows as a picture can show. */
        public static Sample of(String method, Predictor predictor, String target, Block block) {
            int size = Math.min(SAMPLE_ROWS, block.rows().size());
            return new Sample(
                    method,
                    predictor,
                    block.rows().slice(0, size),
                    target,
                    Arrays.copyOf(block.targets(), size),
                    block.labels().subList(0, size));
        }

        /** Takes as many of the first rows as a picture can show. */
        public static Sample of(String method, Predictor predictor, String target, Dataset labelled) {
            Dataset first = labelled.slice(0, Math.min(SAMPLE_ROWS, labelled.size()));
            return new Sample(
                    method,
                    predictor,
                    first.rows(),
                    target,
                    first.targets(),
                    Arrays.stream(first.targets())
                            .mapToObj(y -> first.classes().isEmpty()
                                    ? ""
                                    : first.classes().get((int) y))
                            .toList());
        }
    }

    @Override
    public byte[] html() {
        Map<Guarantee, List<String>> shared = new LinkedHashMap<>();
        guarantees.forEach((method, guarantee) ->
                shared.computeIfAbsent(guarantee, same -> new ArrayList<>()).add(method));
        // Votes with one threshold and level have the same check, whatever their own λ.
        Map<List<Fraction>, Markup> checks = new LinkedHashMap<>();
        results.forEach(result -> result.lambdaCheck()
                .filter(check -> check.vote().splits() > 1
                        && (allLambdaChecks || check.vote().lambda() > 0))
                .ifPresent(check -> checks.computeIfAbsent(
                        List.of(check.vote().tau(), check.vote().alpha()),
                        key -> LambdaSection.of(ResultsSection.name(result), check))));
        return Frame.around(
                title,
                about,
                GuaranteeSection.of(shared, warnings),
                results.isEmpty() ? Markup.NOTHING : ResultsSection.overall(results),
                Markup.join(results.stream()
                        .filter(Result::hasLabels)
                        .map(LabelsSection::of)
                        .toList()),
                sample.map(rows -> rows.predictor().classes().isEmpty()
                                ? new RowsSection(rows).markup()
                                : LabelsSection.rows(rows))
                        .orElse(Markup.NOTHING),
                sample.map(rows -> DistributionSection.of(rows, results)).orElse(Markup.NOTHING),
                Markup.join(List.copyOf(checks.values())),
                ResultsSection.subsets(results));
    }
}
