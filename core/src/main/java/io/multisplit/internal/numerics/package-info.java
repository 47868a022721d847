/** Linear algebra, order statistics and random numbers, shared by all modules. Not API. */
@NullMarked
package io.multisplit.internal.numerics;

import org.jspecify.annotations.NullMarked;
