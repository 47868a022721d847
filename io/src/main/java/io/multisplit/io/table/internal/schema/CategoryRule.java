package io.multisplit.io.table.internal.schema;

import io.multisplit.io.table.internal.schema.Feature.Kind;
import io.multisplit.io.table.internal.source.TableLimits;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a column of labels becomes.
 *
 * @param forced whether the user said that the column holds categories
 * @param codes whether many categories may become one feature of codes
 */
record CategoryRule(boolean forced, boolean codes) {
    static final int HANDFUL = 10;
    private static final int FEW = 100;
    private static final int MOST_INDICATORS_BESIDE_CODES = 32;

    /** Returns the most labels that a feature can have. */
    int limit() {
        if (codes) {
            return TableLimits.CODES;
        }
        return forced ? TableLimits.CATEGORIES : FEW;
    }

    /** Returns the kind for so many labels in so many cells, or null for identifiers, free text or no cell at all. */
    @Nullable
    Kind kind(int labels, int cells) {
        boolean repeat = 2L * labels <= cells || (labels <= HANDFUL && labels < cells);
        if (labels == 0 || labels > limit() || !(forced || repeat)) {
            return null;
        }
        return codes && labels > MOST_INDICATORS_BESIDE_CODES ? Kind.CODE : Kind.CATEGORY;
    }
}
