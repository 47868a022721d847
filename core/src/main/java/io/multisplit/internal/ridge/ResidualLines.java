package io.multisplit.internal.ridge;

/**
 * The residuals of a fit to n rows and a new one, as straight lines in the new row's target y. With t = y − origin,
 * row i has the residual {@code offsets[i] + slopes[i] * t}, and the new row has {@code ownSlope * t}.
 */
@SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
public record ResidualLines(double origin, double ownSlope, double[] offsets, double[] slopes) {}
