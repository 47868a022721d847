/** The predictive distribution of a new row: its atoms, their quantiles and their CRPS. */
@NullMarked
package io.multisplit.internal.distribution;

import org.jspecify.annotations.NullMarked;
