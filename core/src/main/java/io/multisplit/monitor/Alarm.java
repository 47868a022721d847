package io.multisplit.monitor;

import io.multisplit.internal.codec.Binary;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.OptionalLong;

/**
 * Page's cumulative-sum (CUSUM) test on hits and misses. Each outcome multiplies the evidence by a likelihood ratio:
 * that of a miss rate that is clearly too high, against one that is tolerated. The tolerated rate is above α, because
 * the guarantee is an average over fits, and one fit may always miss a little more.
 */
final class Alarm {
    /**
     * The evidence at which the alarm rings. While the miss rate is tolerable, a false alarm takes at least this many
     * outcomes on average (Lorden 1971).
     */
    static final double THRESHOLD = 100_000;

    private final double afterMiss;
    private final double afterHit;
    private double evidence = 1;

    /** The number of the outcome at which it rang, or 0. */
    private long rangAt;

    Alarm(double alpha) {
        double tolerated = Math.min(1.5 * alpha, (1 + alpha) / 2);
        double tooHigh = Math.min(2 * tolerated, (1 + tolerated) / 2);
        afterMiss = tooHigh / tolerated;
        afterHit = (1 - tooHigh) / (1 - tolerated);
    }

    /**
     * Counts one outcome. Once the alarm has rung it stays on, so that someone who checks only now and then still sees
     * it.
     */
    void add(boolean isCovered, long outcome) {
        if (rangAt == 0) {
            // The evidence restarts from 1 whenever it is below that, so a long run of hits cannot delay a later alarm.
            evidence = Math.max(evidence, 1) * (isCovered ? afterHit : afterMiss);
            rangAt = evidence >= THRESHOLD ? outcome : 0;
        }
    }

    void reset() {
        evidence = 1;
        rangAt = 0;
    }

    double evidence() {
        return evidence;
    }

    OptionalLong rangAt() {
        return rangAt == 0 ? OptionalLong.empty() : OptionalLong.of(rangAt);
    }

    void write(DataOutput out) throws IOException {
        out.writeDouble(evidence);
        out.writeLong(rangAt);
    }

    void read(DataInput in) throws IOException {
        evidence = in.readDouble();
        rangAt = in.readLong();
        Binary.require(evidence >= 0 && rangAt >= 0, "its alarm makes no sense");
    }
}
