package io.multisplit.internal.provider;

import io.multisplit.data.Dataset;
import java.util.List;

/** A ready-made classifier that must see the rows to tell which classes it knows. */
public interface ReadsClasses {
    /** Returns those classes, given the training rows. */
    List<String> knownClasses(Dataset data);
}
