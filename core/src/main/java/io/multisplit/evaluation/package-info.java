/** Measures coverage and width on labelled rows, and checks the λ condition. */
@NullMarked
package io.multisplit.evaluation;

import org.jspecify.annotations.NullMarked;
