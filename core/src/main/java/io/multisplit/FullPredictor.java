package io.multisplit;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.internal.checks.Remarks;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.engine.ExpectedFeatures;
import io.multisplit.spi.Guarantee;
import io.multisplit.spi.Vote;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Full conformal prediction, row by row. */
record FullPredictor(
        Function<double[], Prediction> sets,
        ExpectedFeatures expected,
        Fraction alpha,
        Guarantee guarantee,
        Remarks remarks,
        int threads)
        implements EnginePredictor {

    @Override
    public List<PredictionSet> predict(Rows rows) {
        return predictWithPoints(rows).stream().map(Prediction::set).toList();
    }

    @Override
    public List<Prediction> predictWithPoints(Rows rows) {
        if (rows.hasWeights()) {
            throw new InputException("full conformal has no proof for weights; use multi split with the rule majority");
        }
        Rows admitted = expected.admit(rows);
        return Parallel.map(rows.size(), threads, row -> sets.apply(admitted.row(row)));
    }

    @Override
    public Optional<Vote> vote() {
        return Optional.empty();
    }

    @Override
    public List<PredictionSet> ballots(Rows rows, int row) {
        return List.of();
    }
}
