package io.multisplit.internal.track;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Promise;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.message.Limits;
import io.multisplit.internal.plan.TargetMap;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Issues a set for each step, and holds it until its outcome tells the tracker whether it missed. Not thread-safe. */
public final class Ledger {
    /**
     * How many steps beyond the horizon a set waits for its outcome. It is then dropped, so that outcomes which never
     * come cannot fill the memory.
     */
    public static final int PATIENCE = 100_000;

    private record Issued(Band band, double radius) {}

    private final TrackerKind kind;
    private final Fraction alpha;
    private final int horizon;
    private final Tracker tracker;
    private final NavigableMap<Long, Issued> waiting = new TreeMap<>();
    private long steps;
    private long outcomes;
    private long misses;

    /** The longest wait for an outcome so far, in steps, and at least the horizon. */
    private long delay;

    /** Starts from out-of-sample scores, oldest first. */
    public Ledger(TrackerKind kind, Fraction alpha, int horizon, double[] warmUp) {
        this(kind, alpha, horizon, kind.start(checked(warmUp), alpha, horizon));
    }

    private Ledger(TrackerKind kind, Fraction alpha, int horizon, Tracker tracker) {
        this.kind = kind;
        this.alpha = alpha;
        this.horizon = horizon;
        this.tracker = tracker;
        delay = horizon;
    }

    private static double[] checked(double[] warmUp) {
        if (warmUp.length == 0 || !Arrays.stream(warmUp).allMatch(Double::isFinite)) {
            throw new InputException("the warm-up needs at least one outcome, and finite errors");
        }
        return warmUp;
    }

    /** Returns the number of steps that have been issued, which is the next one's number. */
    public long steps() {
        return steps;
    }

    /** Returns the next step's set, in the target's units. */
    public PredictionSet issue(Band band, TargetMap target) {
        double radius = tracker.radius();
        waiting.remove(steps - horizon - PATIENCE);
        waiting.put(steps++, new Issued(band, radius));
        return target.setOrNearest(band.set(radius));
    }

    /** Takes a step's outcome, in the target's units. A refusal changes nothing. */
    public void observe(long step, double y, TargetMap target) {
        Issued issued = waiting.get(step);
        if (issued == null) {
            throw new InputException("step " + step
                    + (step < 0 || step >= steps
                            ? " has not been predicted; the next one is " + steps
                            : step < steps - horizon - PATIENCE
                                    ? " is more than " + PATIENCE + " steps late, and no longer waits for an outcome"
                                    : " has had its outcome; give each only once"));
        }
        double score = issued.band.score(target.forward(y));
        if (!Double.isFinite(score)) {
            throw new InputException(
                    "the error of step " + step + " is not finite; for an outcome that never came, observe nothing");
        }
        waiting.remove(step);
        // Rounding and the target's domain can put an outcome in the set although its score exceeds the radius.
        boolean missed = !target.setOrNearest(issued.band.set(issued.radius)).contains(y);
        tracker.update(missed ? score : Math.min(score, issued.radius), missed);
        outcomes++;
        misses += missed ? 1 : 0;
        delay = Math.max(delay, steps - step);
    }

    /** Returns the steps that wait for their outcomes, oldest first. */
    public List<Long> waiting() {
        return List.copyOf(waiting.keySet());
    }

    /** Returns what is proven so far. */
    public Promise promise() {
        double slack = tracker.slack(delay) / (double) outcomes;
        return new Promise(
                kind.toString(),
                alpha,
                outcomes,
                misses,
                tracker.isTwoSided() ? Math.max(0, alpha.doubleValue() - slack) : 0,
                Math.min(1, alpha.doubleValue() + slack));
    }

    /** Writes all that {@link #read} needs to carry on with the same bits. */
    public void write(DataOutput out) throws IOException {
        Binary.writeText(out, kind.toString());
        Binary.writeText(out, alpha.toString());
        out.writeInt(horizon);
        Binary.writeDoubles(out, tracker.state());
        for (long count : new long[] {steps, outcomes, misses, delay}) {
            out.writeLong(count);
        }
        out.writeInt(waiting.size());
        for (Map.Entry<Long, Issued> entry : waiting.entrySet()) {
            out.writeLong(entry.getKey());
            entry.getValue().band.write(out);
            out.writeDouble(entry.getValue().radius);
        }
    }

    /** Reads what {@link #write} wrote. */
    public static Ledger read(DataInput in) throws IOException {
        TrackerKind kind = TrackerKind.parse(Binary.readText(in));
        Fraction alpha = Fraction.parse(Binary.readText(in)).asMissRate();
        Ledger ledger =
                new Ledger(kind, alpha, Limits.horizon(in.readInt()), kind.resume(alpha, Binary.readDoubles(in)));
        ledger.steps = in.readLong();
        ledger.outcomes = in.readLong();
        ledger.misses = in.readLong();
        ledger.delay = in.readLong();
        for (int left = Binary.readCount(in, ledger.horizon + PATIENCE); left > 0; left--) {
            ledger.waiting.put(in.readLong(), new Issued(Band.read(in), in.readDouble()));
        }
        return ledger;
    }
}
