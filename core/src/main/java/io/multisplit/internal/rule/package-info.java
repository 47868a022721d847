/** The built-in rules. Not API. */
@NullMarked
package io.multisplit.internal.rule;

import org.jspecify.annotations.NullMarked;
