package io.multisplit.io.internal.report;

import io.multisplit.Distribution;
import io.multisplit.Distributions;
import io.multisplit.Internals;
import io.multisplit.data.Fraction;
import io.multisplit.evaluation.DistributionResult;
import io.multisplit.evaluation.Result;
import io.multisplit.internal.message.Figures;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One row's predictive distribution, and how well the distributions are calibrated. */
public final class DistributionSection {
    private static final int POINTS = 200;

    private DistributionSection() {}

    /** Returns nothing unless the sample's predictor has distributions. */
    public static Markup of(Sample sample, List<Result> results) {
        if (Internals.distributions(sample.predictor()).isEmpty()) {
            return Markup.NOTHING;
        }
        Distributions distributions = sample.predictor().distributions();
        Markup row =
                row(distributions.map(sample.rows().slice(0, 1), first -> first).get(0), sample);
        // The sample was taken from the first method, so that method's result goes with it.
        Optional<DistributionResult> measured = results.stream().findFirst().flatMap(Result::distribution);
        return Markup.section(
                "Predictive distributions: " + sample.method(),
                Markup.tag(
                        "p",
                        "The same fit also says how probable each value is for a row. You do not need this section for the intervals above."),
                Markup.paragraph("claim", "Proven: " + distributions.guarantee()),
                Markup.sideBySide(
                        row, measured.map(DistributionSection::calibration).orElse(Markup.NOTHING)));
    }

    private static Markup row(Distribution distribution, Sample sample) {
        double target = sample.targets()[0];
        Axis x = Chart.halfAcross(DoubleStream.concat(
                DoubleStream.of(target),
                IntStream.range(1, POINTS).mapToDouble(step -> distribution.quantile(Fraction.of(step, POINTS)))));
        Axis y = Chart.halfUp(1);
        Chart chart = Chart.half(x, sample.target(), y, "probability of at most this value");
        chart.path(
                "curve",
                IntStream.rangeClosed(0, 2 * POINTS)
                        .mapToDouble(step -> x.min() + (x.max() - x.min()) * step / (2 * POINTS))
                        .filter(Double::isFinite)
                        .flatMap(value -> DoubleStream.of(x.at(value), y.at(distribution.cdf(value)))));
        if (!Double.isNaN(target)) {
            chart.line("truth", x.at(target), y.at(0), x.at(target), y.at(1));
        }
        return Markup.figure(
                chart.svg("one row's distribution"),
                "The distribution of test row 1."
                        + (Double.isNaN(target) ? "" : " The dashed line is its true value."));
    }

    private static Markup calibration(DistributionResult result) {
        List<Double> shares = result.calibration();
        Axis x = Chart.halfAcross(0, 1);
        Axis y = Chart.halfUp(1);
        Chart chart = Chart.half(x, "level of the quantile", y, "share of targets below it");
        chart.line("truth", x.at(0), y.at(0), x.at(1), y.at(1));
        chart.path(
                "curve",
                IntStream.range(0, shares.size())
                        .boxed()
                        .flatMapToDouble(
                                step -> DoubleStream.of(x.at(step / (shares.size() - 1.0)), y.at(shares.get(step)))));
        return Markup.figure(
                chart.svg("the calibration of the distributions"),
                "Calibration over all test rows: the curve should follow the dashed diagonal. A target that ties with a quantile counts as partly below it. The mean CRPS (an error measure for distributions; lower is better) is "
                        + Figures.number(result.crps()) + ".");
    }
}
