/** The scores of labels, and the learners that give nothing but probabilities. */
@NullMarked
package io.multisplit.internal.label;

import org.jspecify.annotations.NullMarked;
