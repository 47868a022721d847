/** Which columns become which features, and how rows are encoded by that. Not API. */
@NullMarked
package io.multisplit.io.table.internal.schema;

import org.jspecify.annotations.NullMarked;
