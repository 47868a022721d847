package io.multisplit.internal.provider;

import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.message.Figures;

/** The checks that learners and their models make of the rows that they are given. */
public final class LearnerInput {
    private LearnerInput() {}

    /** Refuses rows that have another number of features than a model was fitted on. */
    public static void requireWidth(Rows rows, int width) {
        if (rows.size() > 0 && rows.featureCount() != width) {
            throw new InputException(
                    "expected " + Figures.count(width, "feature") + ", but got " + rows.featureCount());
        }
    }

    /** Refuses rows with missing values. */
    public static void requireComplete(Rows rows) {
        if (rows.hasMissing()) {
            throw new InputException("a learner needs complete rows; fill in the missing values with Rows.fillMissing");
        }
    }

    /** Refuses rows of another width, and rows with missing values. */
    public static void requirePredictable(Rows rows, int width) {
        requireWidth(rows, width);
        requireComplete(rows);
    }
}
