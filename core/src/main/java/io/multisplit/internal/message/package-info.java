/** The words of messages: figures, unknown names and valid ranges. Not API. */
@NullMarked
package io.multisplit.internal.message;

import org.jspecify.annotations.NullMarked;
