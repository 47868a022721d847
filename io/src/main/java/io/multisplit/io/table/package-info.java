/**
 * Reads tables from text, ARFF, xlsx and Parquet files. {@link io.multisplit.io.table.Table} reads a training file and
 * learns its {@link io.multisplit.io.table.Schema}, with which a {@link io.multisplit.io.table.TableReader} streams
 * test files.
 */
@NullMarked
package io.multisplit.io.table;

import org.jspecify.annotations.NullMarked;
