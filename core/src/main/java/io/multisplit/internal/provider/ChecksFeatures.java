package io.multisplit.internal.provider;

import io.multisplit.internal.message.Names;
import io.multisplit.spi.Learner;
import java.util.List;

/** A learner that can do without some of the features that it lists, and so checks the data's names itself. */
public interface ChecksFeatures {
    /** Throws an {@link io.multisplit.data.InputException} if rows with these names will not do. */
    void checkFeatures(List<String> names);

    /** Refuses features that a learner cannot read. */
    static void check(Learner learner, List<String> names) {
        if (learner instanceof ChecksFeatures checking) {
            checking.checkFeatures(names);
        } else {
            learner.features().forEach(name -> Names.indexOf("feature", name, names));
        }
    }
}
