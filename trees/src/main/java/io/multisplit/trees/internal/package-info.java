/** Trees that predict a mean or a class, and the parts that quantile trees share with them. Not API. */
@NullMarked
package io.multisplit.trees.internal;

import org.jspecify.annotations.NullMarked;
