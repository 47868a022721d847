/** Programs to read and run. */
@NullMarked
package io.multisplit.examples;

import org.jspecify.annotations.NullMarked;
