/** Writes prediction sets, evaluations and reports, as the command line does. */
@NullMarked
package io.multisplit.io.results;

import org.jspecify.annotations.NullMarked;
