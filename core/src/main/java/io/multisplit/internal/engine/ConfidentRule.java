package io.multisplit.internal.engine;

import io.multisplit.data.Fraction;
import io.multisplit.internal.calibration.RankChoice;
import io.multisplit.spi.Design;
import io.multisplit.spi.Rule;

/** A bundled rule that can guarantee its coverage for one particular fit, if each split takes a higher-ranked score. */
public interface ConfidentRule extends Rule {
    /** Returns how the splits must choose their radii, or throws if the rule's settings have no such proof. */
    RankChoice rankChoice(Design design, Fraction confidence);
}
