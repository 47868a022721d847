/** The bytes of a model file. Not API; the format itself is documented and kept. */
@NullMarked
package io.multisplit.io.model.internal;

import org.jspecify.annotations.NullMarked;
