package io.multisplit.internal.provider;

/** A score of labels that can tell where a label ranks if no training row has it. */
public interface RanksUnknownLabels {
    /** Returns whether such a label scores at least as high as any label of any row. */
    boolean scoresUnknownHighest();
}
