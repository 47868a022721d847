package io.multisplit.trained.internal;

import java.util.List;

/**
 * One feature of a trained model.
 *
 * @param name empty if the model's file has no names
 * @param categories the categories in the order of their codes, if they are known
 */
public record ModelInput(String name, Kind kind, List<String> categories) {
    /** What the model expects of a feature. */
    public enum Kind {
        /** Any number, or NaN for a missing one. */
        NUMBER,
        /** A whole number, which cannot be missing. */
        WHOLE,
        /** The code of a category, counted from 0, or NaN. */
        CODE,
        /**
         * A text. It is passed as its index among the categories, or NaN, and the backend turns that back into text.
         */
        TEXT
    }
}
