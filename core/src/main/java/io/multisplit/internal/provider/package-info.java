/** The common ground of this project's own providers. Not API. */
@NullMarked
package io.multisplit.internal.provider;

import org.jspecify.annotations.NullMarked;
