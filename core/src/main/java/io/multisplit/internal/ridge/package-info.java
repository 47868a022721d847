/** Ridge regression. Not API. */
@NullMarked
package io.multisplit.internal.ridge;

import org.jspecify.annotations.NullMarked;
