package io.multisplit.internal.checks;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Rows;
import io.multisplit.internal.plan.TargetKind;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * What a predictor has to say, besides its sets. An evaluation takes the parts one by one, since the checks on test
 * rows should see all batches together.
 *
 * @param ofRule what holds whatever is predicted, without the checks on the data
 * @param ofRuleFor the further warnings for particular rows, also without those checks
 * @param checks absent if the checks are switched off
 */
public record Remarks(
        TargetKind kind,
        List<Diagnostic> ofRule,
        Function<Rows, List<Diagnostic>> ofRuleFor,
        Optional<Checks> checks) {}
