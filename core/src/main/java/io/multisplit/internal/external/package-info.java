/** Splits that another system fits and scores, as Spark does. Not API. */
@NullMarked
package io.multisplit.internal.external;

import org.jspecify.annotations.NullMarked;
