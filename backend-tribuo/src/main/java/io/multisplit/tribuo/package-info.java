/** Tribuo's trainers, models and data sets in multisplit. The bundled learners are chosen by name. */
@NullMarked
package io.multisplit.tribuo;

import org.jspecify.annotations.NullMarked;
