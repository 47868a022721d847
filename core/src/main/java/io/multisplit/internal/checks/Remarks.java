package io.multisplit.internal.checks;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Rows;
import io.multisplit.internal.plan.TargetKind;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A predictor's sources of warnings and notes. They are kept apart because an evaluation uses them separately: the
 * checks on test rows should see all batches together.
 *
 * @param ofRule the rule's warnings and notes that do not depend on the rows, without the checks on the data
 * @param ofRuleFor gives the rule's further warnings for particular rows, also without those checks
 * @param checks absent if the checks are switched off
 */
public record Remarks(
        TargetKind kind,
        List<Diagnostic> ofRule,
        Function<Rows, List<Diagnostic>> ofRuleFor,
        Optional<Checks> checks) {}
