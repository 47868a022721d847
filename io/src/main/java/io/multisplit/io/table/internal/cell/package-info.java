/** What the text of one cell means: a number, a date, a label or nothing. Not API. */
@NullMarked
package io.multisplit.io.table.internal.cell;

import org.jspecify.annotations.NullMarked;
