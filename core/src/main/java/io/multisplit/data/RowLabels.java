package io.multisplit.data;

import org.jspecify.annotations.Nullable;

/** The optional per-row columns of a table, which views share and address by the table's own row numbers. */
@SuppressWarnings("ArrayRecordComponent") // A private carrier that is never compared.
record RowLabels(
        String @Nullable [] groups,
        double @Nullable [] weights,
        String @Nullable [] clusters,
        double @Nullable [] fitWeights) {
    static final RowLabels NONE = new RowLabels(null, null, null, null);
}
