/** Marks what is public, but not meant for users. Not API. */
@NullMarked
package io.multisplit.internal.api;

import org.jspecify.annotations.NullMarked;
