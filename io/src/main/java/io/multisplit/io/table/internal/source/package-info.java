/** A table as a header and rows of cells, whatever its format. Not API. */
@NullMarked
package io.multisplit.io.table.internal.source;

import org.jspecify.annotations.NullMarked;
