/** Prediction sets for time series, which keep their level as the world drifts. */
@NullMarked
package io.multisplit.series;

import org.jspecify.annotations.NullMarked;
