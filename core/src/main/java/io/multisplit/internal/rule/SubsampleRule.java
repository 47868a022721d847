package io.multisplit.internal.rule;

import io.multisplit.data.Fraction;
import io.multisplit.internal.calibration.WholeLineWarnings;
import io.multisplit.internal.provider.Declared;
import io.multisplit.spi.Aggregator;
import io.multisplit.spi.Calibration;
import io.multisplit.spi.Design;
import io.multisplit.spi.Guarantee;
import io.multisplit.spi.Rule;
import io.multisplit.spi.RuleProvider;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Keeps y if the mean of the splits' conformal p-values exceeds α (Gupta, Kuchibhotla and Ramdas). */
public record SubsampleRule() implements Rule {
    @Override
    public Guarantee guarantee(Design design, Fraction alpha) {
        return Guarantee.atLeast(Fraction.ONE.minus(alpha.times(Math.min(2, design.splits()))));
    }

    /** The p-values are put over one denominator, so that their sum is a whole number and a tie with α is exact. */
    @Override
    public Aggregator prepare(Design design, List<Calibration> calibrations, Fraction alpha) {
        long unit = commonDenominator(calibrations);
        // Where no common denominator fits a long, weights round up. That adds to a set only at a near-exact tie.
        long[] weights = calibrations.stream()
                .mapToLong(split -> Fraction.of(unit, split.size() + 1L).ceil())
                .toArray();
        long needed = alpha.times(unit).times(design.splits()).floor()
                + 1
                - Arrays.stream(weights).sum();
        int smallest = calibrations.stream().mapToInt(Calibration::size).min().orElseThrow();
        return new PooledIntervals(
                calibrations,
                weights,
                needed,
                false,
                WholeLineWarnings.tooFew(alpha, "calibration rows per split", smallest, design.classes()));
    }

    private static long commonDenominator(List<Calibration> calibrations) {
        BigInteger most = BigInteger.valueOf(Long.MAX_VALUE / 4 / calibrations.size());
        BigInteger multiple = BigInteger.ONE;
        for (Calibration split : calibrations) {
            BigInteger denominator = BigInteger.valueOf(split.size() + 1L);
            multiple = multiple.divide(multiple.gcd(denominator)).multiply(denominator);
            if (multiple.compareTo(most) > 0) {
                return most.longValueExact();
            }
        }
        return multiple.longValueExact();
    }

    @Override
    public Optional<String> spec() {
        return Optional.of("subsample");
    }

    /** Registers {@code subsample}. */
    public static final class Entry extends Declared<Rule> implements RuleProvider {
        public Entry() {
            super(
                    arguments -> new SubsampleRule(),
                    "subsample",
                    "averages the splits' p-values; guarantees coverage 1 - 2 alpha");
        }
    }
}
