/** Lays out splits, fits them and runs them on new rows. Not API. */
@NullMarked
package io.multisplit.internal.engine;

import org.jspecify.annotations.NullMarked;
