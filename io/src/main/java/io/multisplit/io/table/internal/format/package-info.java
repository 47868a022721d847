/** The file formats, each of which makes a source of rows. Not API. */
@NullMarked
package io.multisplit.io.table.internal.format;

import org.jspecify.annotations.NullMarked;
