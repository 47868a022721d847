package io.multisplit.internal.crossfit;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.internal.numerics.Spread;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** Brings targets to a mean of 0 and a standard deviation of 1, so that no sum of squares overflows or loses its digits. */
public record TargetScale(double mean, double deviation) {
    /** Measures at least one target. */
    public static TargetScale of(Dataset training) {
        Spread spread = Spread.of(training.targets());
        if (!Double.isFinite(spread.mean() + spread.deviation())) {
            throw new InputException("the targets are too large to add up; rescale them");
        }
        return new TargetScale(spread.mean(), spread.deviation());
    }

    /** Returns the standardised targets, which are all 0 if they are constant. */
    public double[] standardise(Dataset training) {
        return Arrays.stream(training.targets())
                .map(y -> deviation == 0 ? 0 : (y - mean) / deviation)
                .toArray();
    }

    /** Turns standardised predictions back into the target's units, in place. */
    public double[] restore(double[] predictions) {
        Arrays.setAll(predictions, row -> mean + deviation * predictions[row]);
        return predictions;
    }

    /** Writes this scale. */
    public void write(DataOutput out) throws IOException {
        out.writeDouble(mean);
        out.writeDouble(deviation);
    }

    /** Reads what {@link #write} wrote. */
    public static TargetScale read(DataInput in) throws IOException {
        return new TargetScale(in.readDouble(), in.readDouble());
    }
}
