package io.multisplit.io.internal.report;

import java.util.List;

/**
 * What a report says of its run.
 *
 * @param description lines on what was fitted
 * @param origin lines on the files, the command, the seed and the version
 */
public record About(List<String> description, List<String> origin) {}
