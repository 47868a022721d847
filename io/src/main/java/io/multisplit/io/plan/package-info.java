/** Files that say how to split: a plan's groups in JSON, and splits listed row by row. */
@NullMarked
package io.multisplit.io.plan;

import org.jspecify.annotations.NullMarked;
