package io.multisplit.internal.calibration;

import io.multisplit.data.Fraction;
import io.multisplit.internal.concurrent.Lazy;
import io.multisplit.spi.Calibration;
import io.multisplit.spi.Tails;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** One split's calibration. Its scores are ranked once, when the first level is asked for. Thread-safe. */
public final class SplitCalibration implements Calibration {
    private final int size;
    private final Tails tails;
    private final Strata strata;
    /** Throws where the scores are on another machine. */
    private final Supplier<CalibrationScores> scores;

    private final Supplier<ScoreTable> ranked;
    private final Consumer<Radii> observer;

    SplitCalibration(
            int size,
            Tails tails,
            Strata strata,
            Supplier<CalibrationScores> scores,
            Supplier<ScoreTable> ranked,
            Consumer<Radii> observer) {
        this.size = size;
        this.tails = tails;
        this.strata = strata;
        this.scores = scores;
        this.ranked = ranked;
        this.observer = observer;
    }

    /** Calibrates on scores that are at hand. */
    public static SplitCalibration of(CalibrationScores scores, Tails tails, Strata strata) {
        return new SplitCalibration(
                scores.rows().length,
                tails,
                strata,
                () -> scores,
                new Lazy<>(() -> ScoreTable.of(scores, tails, strata)),
                radii -> {});
    }

    SplitCalibration observedBy(Consumer<Radii> listener) {
        return new SplitCalibration(size, tails, strata, scores, ranked, observer.andThen(listener));
    }

    Tails tails() {
        return tails;
    }

    Strata strata() {
        return strata;
    }

    CalibrationScores scores() {
        return scores.get();
    }

    @Override
    public Radii at(Fraction level) {
        Radii radii = ranked.get().at(level);
        observer.accept(radii);
        return radii;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public double[] sortedScores() {
        double[] sorted = scores.get().scores().clone();
        if (tails != Tails.JOINT
                || strata.hasGroups()
                || strata.hasWeights()
                || strata.hasClusters()
                || strata.isPerClass()) {
            throw new IllegalStateException("a design with refinements has no pooled scores; use Calibration.at");
        }
        Arrays.sort(sorted);
        return sorted;
    }

    @Override
    public int[] rows() {
        return scores.get().rows().clone();
    }

    @Override
    public double[] centres() {
        return ofBag(scores.get().centres());
    }

    @Override
    public double[] targets() {
        return ofBag(scores.get().targets());
    }

    private double[] ofBag(double[] values) {
        if (values.length != size) {
            throw new IllegalStateException("only a bagged design keeps centres and targets");
        }
        return values.clone();
    }
}
