/** Facts about rows, and copies of rows with other features. Not API. */
@NullMarked
package io.multisplit.internal.rows;

import org.jspecify.annotations.NullMarked;
