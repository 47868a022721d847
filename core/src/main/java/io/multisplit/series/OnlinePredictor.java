package io.multisplit.series;

import io.multisplit.FittedSplits;
import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Promise;
import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.message.Limits;
import io.multisplit.internal.track.Band;
import io.multisplit.internal.track.Ledger;
import io.multisplit.internal.track.TrackerKind;
import io.multisplit.spi.FitException;
import io.multisplit.spi.Provider;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Gives a set for each step of a time series. Its <i>tracker</i> widens the next sets after misses, and narrows them
 * after hits. Outcomes may arrive late, in any order, or never.
 *
 * <pre>{@code
 * OnlinePredictor online = OnlinePredictor.builder().alpha(0.1).start(fitted, latestRows);
 * Forecast forecast = online.predict(row);
 * online.observe(forecast.step(), y);
 * }</pre>
 *
 * <p>It takes bounded memory however long it runs. It is thread-safe, and its sets depend on the order of the calls.
 */
public final class OnlinePredictor {
    private final Ledger ledger;
    private Forecaster model;

    private OnlinePredictor(Ledger ledger, Forecaster model) {
        this.ledger = ledger;
        this.model = model;
    }

    /** Starts from the defaults: the tracker {@code log}, a miss rate of 0.1 and a horizon of 1. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Returns the next step's set. For ready-made forecasts, the one feature is the forecast.
     *
     * @throws InputException if the row does not match those of the fit
     * @throws FitException if a model fails
     */
    public synchronized Forecast predict(double... features) {
        return issue(model.band(features));
    }

    /**
     * Returns the sets of the next steps, one for each row.
     *
     * @throws InputException if the rows do not match those of the fit
     * @throws FitException if a model fails
     */
    public synchronized List<Forecast> predict(Rows rows) {
        return model.bands(rows).stream().map(this::issue).toList();
    }

    private Forecast issue(Band band) {
        return new Forecast(ledger.steps(), model.target().point(band.point()), ledger.issue(band, model.target()));
    }

    /**
     * Takes the outcome of a step, which counts for all later sets.
     *
     * @throws InputException if the step has not been predicted, has had its outcome, or is over 100,000 steps late; or if
     *     no target can be {@code y}. Nothing then changes
     */
    public synchronized void observe(long step, double y) {
        model.target().require(y, () -> "the outcome");
        ledger.observe(step, y, model.target());
    }

    /**
     * Makes later forecasts with another fit, and keeps all that the tracker has learnt.
     *
     * @throws InputException if the fit has another target domain, or a score that no tracker can follow
     */
    public synchronized void refit(FittedSplits fitted) {
        Forecaster next = Forecaster.of(fitted);
        if (!next.target().domain().equals(model.target().domain())) {
            throw new InputException(
                    "the new fit has another domain or transform of the target; start a new predictor for it");
        }
        model = next;
    }

    /** Returns the steps that wait for their outcomes, oldest first. */
    public synchronized List<Long> waiting() {
        return ledger.waiting();
    }

    /** Returns what is proven of the run so far. */
    public synchronized Promise promise() {
        return ledger.promise();
    }

    /**
     * Writes the state, without the model. {@code StateFile} in {@code multisplit-io} does that to a file, atomically.
     *
     * @throws IOException if the output fails
     */
    public synchronized void write(DataOutput out) throws IOException {
        out.writeByte(1);
        out.writeLong(model.fingerprint());
        ledger.write(out);
    }

    /**
     * Carries on from what {@link #write} wrote, with the same bits.
     *
     * @param fitted the fit that the state was written with, or nothing for ready-made forecasts
     * @throws InputException if the state is from another model
     * @throws IOException if the bytes are cut short or make no sense
     */
    public static OnlinePredictor read(DataInput in, Optional<FittedSplits> fitted) throws IOException {
        Binary.readVersion(in, 1);
        Forecaster model = fitted.map(Forecaster::of).orElse(Forecaster.READY_MADE);
        if (in.readLong() != model.fingerprint()) {
            throw new InputException(
                    "the state is from another model; resume with the one that it was saved with and then call refit, or start anew");
        }
        return new OnlinePredictor(Ledger.read(in), model);
    }

    /** Collects the settings of a tracker. Not thread-safe. */
    public static final class Builder {
        private TrackerKind tracker = TrackerKind.parse(TrackerKind.DEFAULT);
        private Fraction alpha = Fraction.of(1, 10);
        private int horizon = 1;

        private Builder() {}

        /**
         * Sets the tracker: {@code log}, {@code aci} or {@code quantile}, with any {@code :key=value,key=value}.
         *
         * @throws InputException if the name or a setting is unknown, or a value is out of range
         */
        public Builder tracker(String spec) {
            tracker = TrackerKind.parse(spec);
            return this;
        }

        /**
         * Sets the share of misses to aim at, read as its shortest decimal.
         *
         * @throws InputException unless it is strictly between 0 and 1
         */
        public Builder alpha(double missRate) {
            alpha = Fraction.of(missRate).asMissRate();
            return this;
        }

        /**
         * Says how many steps ahead the forecasts are. Their outcomes arrive that much later, so the tracker reacts
         * more slowly.
         *
         * @throws InputException unless it is from 1 to a million
         */
        public Builder horizon(int steps) {
            horizon = Limits.horizon(steps);
            return this;
        }

        /**
         * Starts a predictor whose forecast is the median prediction of fitted splits.
         *
         * @param warmUp the latest rows in time order, which the fit has not seen. Their errors set the first widths
         * @throws InputException if the rows do not match the fit or are none, or the tracker cannot follow the fit's
         *     score
         */
        public OnlinePredictor start(FittedSplits fitted, Dataset warmUp) {
            return start(Forecaster.of(fitted), warmUp);
        }

        /**
         * Wraps ready-made forecasts, given some past ones with their outcomes, in time order.
         *
         * @throws InputException unless there are as many of each, finite and not all equal
         */
        public OnlinePredictor start(double[] forecasts, double[] outcomes) {
            double[][] rows =
                    Arrays.stream(forecasts).mapToObj(one -> new double[] {one}).toArray(double[][]::new);
            return start(Forecaster.READY_MADE, Dataset.of(rows, outcomes));
        }

        private OnlinePredictor start(Forecaster model, Dataset warmUp) {
            List<Band> bands = model.bands(warmUp.rows());
            double[] scores = IntStream.range(0, bands.size())
                    .mapToDouble(row -> bands.get(row).score(model.outcome(warmUp.target(row))))
                    .toArray();
            return new OnlinePredictor(new Ledger(tracker, alpha, horizon, scores), model);
        }
    }

    /** Returns the trackers that there are, with their parameters. */
    public static List<Provider<?>> trackers() {
        return List.copyOf(TrackerKind.ALL);
    }
}
