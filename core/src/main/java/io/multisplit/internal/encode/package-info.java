/** Richer features from dates, missing values and many categories, learnt in each training part. Not API. */
@NullMarked
package io.multisplit.internal.encode;

import org.jspecify.annotations.NullMarked;
