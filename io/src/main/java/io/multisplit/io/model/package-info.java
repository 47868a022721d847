/** Saves fitted splits as one file, and opens it again. */
@NullMarked
package io.multisplit.io.model;

import org.jspecify.annotations.NullMarked;
