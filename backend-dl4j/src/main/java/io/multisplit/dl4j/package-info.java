/** Deeplearning4j's networks in multisplit. The bundled learner is chosen by its name, {@code dl4j-mlp}. */
@NullMarked
package io.multisplit.dl4j;

import org.jspecify.annotations.NullMarked;
