package io.multisplit.internal.calibration;

/**
 * The radius that some scores give at one level, as a function of the new row's weight.
 *
 * @param radii in descending order
 * @param limits for each radius, the largest weight of a new row for which it is large enough, also descending
 */
@SuppressWarnings("ArrayRecordComponent") // Arrays are safe in this record, since it is never compared.
record RadiusByWeight(double[] radii, double[] limits) {
    static final RadiusByWeight INFINITE = new RadiusByWeight(new double[0], new double[0]);

    /** Returns one radius for any weight. */
    static RadiusByWeight fixed(double radius) {
        return new RadiusByWeight(new double[] {radius}, new double[] {Double.MAX_VALUE});
    }

    double radius(double weight) {
        int served = 0;
        for (int unserved = limits.length; served < unserved; ) {
            int middle = (served + unserved) >>> 1;
            if (weight <= limits[middle]) {
                served = middle + 1;
            } else {
                unserved = middle;
            }
        }
        return served == 0 ? Double.POSITIVE_INFINITY : radii[served - 1];
    }

    /** Returns the largest weight that gets a finite radius, or a negative number if none does. */
    double heaviest() {
        for (int i = 0; i < radii.length; i++) {
            if (radii[i] < Double.POSITIVE_INFINITY) {
                return limits[i];
            }
        }
        return -1;
    }
}
