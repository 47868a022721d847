/** What is timed in a warm JVM. The script benchmarks/run sets the iterations, and runs the peers beside these. */
@NullMarked
package io.multisplit.benchmarks;

import org.jspecify.annotations.NullMarked;
