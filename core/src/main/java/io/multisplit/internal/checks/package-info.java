/** Looks for signs that the data break what a guarantee assumes. docs/checks.md has the thresholds. Not API. */
@NullMarked
package io.multisplit.internal.checks;

import org.jspecify.annotations.NullMarked;
