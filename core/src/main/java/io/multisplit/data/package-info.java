/** The immutable values that go in and come out: rows, levels and prediction sets. */
@NullMarked
package io.multisplit.data;

import org.jspecify.annotations.NullMarked;
