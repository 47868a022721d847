/** Full conformal prediction. Not API. */
@NullMarked
package io.multisplit.internal.full;

import org.jspecify.annotations.NullMarked;
