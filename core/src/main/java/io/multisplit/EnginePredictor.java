package io.multisplit;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.internal.checks.Remarks;
import io.multisplit.internal.engine.ExpectedFeatures;
import java.util.List;
import java.util.stream.Stream;

/** The methods that predictors from splits and from full conformal share: predicting one row, and listing warnings. */
sealed interface EnginePredictor extends Predictor permits SplitPredictor, FullPredictor {
    Remarks remarks();

    ExpectedFeatures expected();

    @Override
    default PredictionSet predict(double... features) {
        return predict(expected().rowOf(features)).get(0);
    }

    @Override
    default List<Diagnostic> diagnostics() {
        Remarks remarks = remarks();
        return Diagnostic.merged(Stream.concat(
                remarks.ofRule().stream(),
                remarks.checks().stream().flatMap(checks -> checks.diagnostics(alpha()).stream())));
    }

    @Override
    default List<Diagnostic> diagnostics(Rows rows) {
        Remarks remarks = remarks();
        return Diagnostic.merged(Stream.concat(
                remarks.ofRuleFor().apply(rows).stream(),
                remarks.checks().stream()
                        .flatMap(checks -> checks.warnings(expected().admit(rows)).stream())));
    }

    @Override
    default List<String> warnings() {
        return Diagnostic.texts(diagnostics(), true);
    }

    @Override
    default List<String> warnings(Rows rows) {
        return Diagnostic.texts(diagnostics(rows), true);
    }
}
