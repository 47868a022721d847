/** Reading and writing the bytes of saved models. Not API. */
@NullMarked
package io.multisplit.internal.codec;

import org.jspecify.annotations.NullMarked;
