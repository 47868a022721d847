package io.multisplit.internal.engine;

import io.multisplit.spi.Rule;

/**
 * A bundled rule that is proven for several targets at once, whose sets form a box. Such a rule judges a value only by
 * which splits' sets hold it, and one more such set never hurts. So if enough splits' boxes hold a point, each target's
 * own vote keeps that point's coordinate.
 */
public interface BoxRule extends Rule {}
