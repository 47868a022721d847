/** Helpers that this project's modules share. Not API: anything here may change in any release. */
@NullMarked
package io.multisplit.internal.util;

import org.jspecify.annotations.NullMarked;
