package io.multisplit.internal.provider;

import java.util.List;

/** A learner that can do without some of the features that it lists, and so checks the data's names itself. */
public interface ChecksFeatures {
    /** Throws an {@link io.multisplit.data.InputException} if rows with these names will not do. */
    void checkFeatures(List<String> names);
}
