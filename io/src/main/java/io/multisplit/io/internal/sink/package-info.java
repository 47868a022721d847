/** Writes lines of typed cells as text, Parquet or a workbook. Not API. */
@NullMarked
package io.multisplit.io.internal.sink;

import org.jspecify.annotations.NullMarked;
