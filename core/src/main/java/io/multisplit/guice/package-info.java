/** Composes the splits of a plan from Guice modules. */
@NullMarked
package io.multisplit.guice;

import org.jspecify.annotations.NullMarked;
