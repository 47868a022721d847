package io.multisplit.io.internal.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A linear map from values to pixels. Values beyond its range, infinite ones too, land on its edge. */
record Axis(double min, double max, double from, double to) {
    /** Returns an axis that holds the finite values, with some room at both ends. */
    static Axis around(DoubleStream values, double from, double to) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        if (range.getCount() == 0) {
            return new Axis(0, 1, from, to);
        }
        double room = Math.max(range.getMax() / 20 - range.getMin() / 20, 1e-3 * Math.ulp((float) range.getMax()));
        room = range.getMax() > range.getMin() ? room : Math.max(0.5, Math.abs(range.getMax()) / 10);
        return new Axis(range.getMin() - room, range.getMax() + room, from, to);
    }

    double at(double value) {
        return from + (to - from) * Math.max(0, Math.min(1, (value - min) / (max - min)));
    }

    /** Returns up to seven round values, each with its label. */
    Map<Double, String> ticks() {
        double rough = (max - min) / Math.max(2, Math.min(7, Math.abs(to - from) / 24));
        Map<Double, String> ticks = new LinkedHashMap<>();
        if (rough > Double.MIN_NORMAL && Double.isFinite(rough)) {
            BigDecimal power = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(rough)));
            BigDecimal step = IntStream.of(1, 2, 5, 10)
                    .mapToObj(factor -> power.multiply(BigDecimal.valueOf(factor)))
                    .filter(candidate -> candidate.doubleValue() >= rough)
                    .findFirst()
                    .orElse(power.scaleByPowerOfTen(1));
            for (BigDecimal tick = new BigDecimal(min)
                            .divide(step, 0, RoundingMode.CEILING)
                            .multiply(step);
                    tick.doubleValue() <= max;
                    tick = tick.add(step)) {
                String plain = tick.stripTrailingZeros().toPlainString();
                ticks.put(
                        tick.doubleValue(),
                        plain.length() > 11 ? tick.stripTrailingZeros().toString() : plain);
            }
        }
        return ticks;
    }
}
