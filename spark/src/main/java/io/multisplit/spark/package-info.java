/**
 * Multi split conformal prediction as stages of a Spark ML pipeline.
 *
 * <ul>
 *   <li>Many costly fits on rows that fit one machine: {@link io.multisplit.spark.MultiSplitRegressor}.
 *   <li>A large table to score: {@link io.multisplit.spark.MultiSplitModel#readFile}.
 *   <li>Training rows that do not fit one machine: {@link io.multisplit.spark.MllibMultiSplitRegressor}.
 * </ul>
 */
@NullMarked
package io.multisplit.spark;

import org.jspecify.annotations.NullMarked;
