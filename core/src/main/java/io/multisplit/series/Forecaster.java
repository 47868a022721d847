package io.multisplit.series;

import io.multisplit.FittedSplits;
import io.multisplit.Internals;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.data.TargetDomain;
import io.multisplit.internal.concurrent.Lazy;
import io.multisplit.internal.engine.Ensemble;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.plan.TargetMap;
import io.multisplit.internal.track.Band;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Gives an online predictor each step's {@link Band}, the model's forecast before the tracker widens it. It comes from
 * a fit, or else from the row's only feature, which is then a ready-made forecast.
 */
record Forecaster(Optional<Ensemble> fit, TargetMap target, Supplier<Long> identity) {
    static final Forecaster READY_MADE = new Forecaster(Optional.empty(), TargetMap.NONE, () -> 0L);

    static Forecaster of(FittedSplits fitted) {
        Ensemble fit = Internals.ensemble(fitted);
        Band.requireTrackable(fit.design().plan());
        return new Forecaster(Optional.of(fit), fit.design().plan().target(), new Lazy<>(() -> hash(fit)));
    }

    /** Tells one fit from another, so that a state is never resumed with the wrong model. */
    private static long hash(Ensemble fit) {
        TargetDomain domain = fit.design().plan().target().domain();
        long hash = Seeds.hash(
                fit.design().rows(),
                domain.min(),
                domain.max(),
                domain.transform().name().hashCode(),
                fit.expectedFeatures().names().hashCode());
        return fit.hashScores(hash);
    }

    long fingerprint() {
        return identity.get();
    }

    Band band(double[] features) {
        return fit.map(splits -> Band.of(splits, splits.expectedFeatures().rowOf(features), 1)
                        .get(0))
                .orElseGet(() -> given(features));
    }

    List<Band> bands(Rows rows) {
        return fit.map(splits -> Band.of(splits, rows, 1))
                .orElseGet(() ->
                        Arrays.stream(rows.toArray()).map(Forecaster::given).toList());
    }

    private static Band given(double[] features) {
        if (features.length != 1 || !Double.isFinite(features[0])) {
            throw new InputException("a ready-made forecast is one finite number, not " + Arrays.toString(features));
        }
        return Band.around(features[0]);
    }

    /** Returns an outcome on the scale of the fit. */
    double outcome(double y) {
        target.require(y, () -> "the outcome");
        return target.forward(y);
    }
}
