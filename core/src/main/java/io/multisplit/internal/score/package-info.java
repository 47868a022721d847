/** The built-in scores. Not API. */
@NullMarked
package io.multisplit.internal.score;

import org.jspecify.annotations.NullMarked;
