/** The built-in split strategies. Not API. */
@NullMarked
package io.multisplit.internal.split;

import org.jspecify.annotations.NullMarked;
