package io.multisplit.io.internal.report;

import io.multisplit.Predictor;
import io.multisplit.data.Rows;
import java.util.List;

/**
 * Some test rows, at least one, to draw.
 *
 * @param target the name of the target column
 * @param targets the true values, with NaN where unknown
 * @param classes the names of the classes that those stand for, if they are labels
 */
@SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
public record Sample(
        String method, Predictor predictor, Rows rows, String target, double[] targets, List<String> classes) {}
