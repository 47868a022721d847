package io.multisplit.monitor;

import io.multisplit.Predictor;
import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.data.Prediction;
import io.multisplit.data.Rows;
import io.multisplit.internal.api.Internal;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.message.Figures;
import io.multisplit.spi.FitException;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Watches a predictor in use. It remembers each set under an id, takes the outcomes late and in any order, and rings an
 * alarm when the sets miss too often. It never changes a set.
 *
 * <pre>{@code
 * Monitor monitor = Monitor.of(predictor).start();
 * PredictionSet set = monitor.predict("order-17", row).set();
 * monitor.observe("order-17", 312.5);
 * boolean fitAgain = monitor.status().rings();
 * }</pre>
 *
 * <p>For labels, give it {@code LabelPredictor.numbered()}. Its sets then hold the labels' indices in
 * {@link Predictor#classes}, and its outcomes are the labels' names.
 *
 * <p>It is thread-safe, and several threads predict at once. Its memory is bounded however long it runs. A call that
 * throws changes nothing.
 */
public final class Monitor {
    private static final int LAYOUT = 1;

    /** An outcome that comes by id has no features, but a {@link Dataset} needs some. */
    private static final Rows ANY_ROW = Rows.of(new double[] {0});

    private final Watched watched;
    private final int capacity;
    private final Latest<IssuedSet> waiting;
    private final CoverageWatch coverage;
    private final DriftWatch drift;
    private final Sightings sightings;

    private Monitor(Builder settings) {
        watched = Watched.of(settings.predictor);
        capacity = settings.capacity;
        waiting = new Latest<>(capacity);
        coverage =
                new CoverageWatch(settings.predictor.alpha(), watched.remarks().kind(), settings.window);
        drift = new DriftWatch(watched.remarks().checks(), settings.window);
        sightings = new Sightings(settings.window);
    }

    /**
     * Starts from the defaults: figures of the latest 1,000 outcomes, and room for 100,000 sets that wait for their
     * outcomes.
     */
    public static Builder of(Predictor predictor) {
        return new Builder(predictor);
    }

    /** Returns the predictor that is watched. */
    public Predictor predictor() {
        return watched.predictor();
    }

    /**
     * Like {@link #predict(List, Rows)}, for one row.
     *
     * @throws InputException unless there is exactly one row, or as that method does
     */
    public Prediction predict(String id, Rows row) {
        return predict(List.of(id), row).get(0);
    }

    /**
     * Predicts some rows, and remembers each set under its id until the outcome comes. An id that is still waiting for
     * its outcome may be given again if it gets the same set, as when a request is repeated.
     *
     * @throws InputException unless there is one id per row, of at most 200 characters; if an id waits with another
     *     set; or if the rows do not match those of the fit
     * @throws FitException if a model fails
     */
    public List<Prediction> predict(List<String> ids, Rows rows) {
        requireOnePerRow("id", ids, rows);
        ids.forEach(Monitor::requireKeepable);
        List<Prediction> predictions = predictor().predictWithPoints(rows);
        remember(ids, rows, predictions, watched.oddities(rows));
        return predictions;
    }

    private static void requireOnePerRow(String what, List<?> items, Rows rows) {
        if (items.size() != rows.size()) {
            throw new InputException("got " + Figures.count(rows.size(), "row") + " but "
                    + Figures.count(items.size(), what) + "; give one " + what + " per row");
        }
    }

    /** Ids are saved in UTF-8, which cannot encode an unpaired surrogate, so such an id would not survive a restart. */
    private static void requireKeepable(String id) {
        if (id.length() > IssuedSet.LONGEST_NAME
                || !StandardCharsets.UTF_8.newEncoder().canEncode(id)) {
            throw new InputException("an id must be text of at most " + IssuedSet.LONGEST_NAME + " characters");
        }
    }

    private synchronized void remember(
            List<String> ids, Rows rows, List<Prediction> predictions, List<Diagnostic> oddities) {
        Map<String, IssuedSet> issued = new HashMap<>();
        List<Integer> fresh = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            String id = ids.get(row);
            IssuedSet set = IssuedSet.of(predictions.get(row).set(), rows, row);
            IssuedSet earlier = issued.containsKey(id) ? issued.get(id) : waiting.get(id);
            if (earlier == null) {
                issued.put(id, set);
                fresh.add(row);
            } else if (!earlier.equals(set)) {
                throw new InputException(
                        "the id '" + id + "' already waits with another set; give each row its own id");
            }
        }
        fresh.forEach(row ->
                waiting.put(ids.get(row), IssuedSet.of(predictions.get(row).set(), rows, row)));
        drift.add(rows.select(fresh.stream().mapToInt(Integer::intValue).toArray()));
        sightings.add(fresh.size(), oddities);
    }

    /**
     * Takes the number that came true for an id, and returns whether its set held it.
     *
     * @throws InputException if no set waits under the id, the number is not finite, or the fit is on labels
     */
    public boolean observe(String id, double outcome) {
        if (!Double.isFinite(outcome)) {
            throw new InputException("the outcome is " + outcome + ", but must be a finite number");
        }
        return observe(id, Dataset.of(ANY_ROW, new double[] {outcome}));
    }

    /**
     * Takes the label that came true for an id, and returns whether its set held it. A label that the fit lacks is a miss.
     *
     * @throws InputException if no set waits under the id, the label is empty, or the fit is on numbers
     */
    public boolean observe(String id, String label) {
        return observe(id, Dataset.ofLabels(ANY_ROW, List.of(label)));
    }

    private synchronized boolean observe(String id, Dataset outcome) {
        Dataset numbered = watched.remarks().kind().test(outcome);
        IssuedSet issued = waiting.get(id);
        if (issued == null) {
            throw new InputException("no set waits under the id '" + IssuedSet.clipped(id)
                    + "': it was never given, has had its outcome, or was forgotten to make room");
        }
        waiting.remove(id);
        sightings.add(0, watched.unknownLabels(numbered));
        return coverage.add(issued, numbered.target(0));
    }

    /**
     * Predicts rows whose outcomes are known already, and counts them in their order. Returns the warnings that single
     * rows among them raise, such as for a new category or an unknown label.
     *
     * @throws InputException if the rows or their kind of target do not match those of the fit
     * @throws FitException if a model fails
     */
    public List<Diagnostic> observe(Dataset outcomes) {
        return observe(outcomes, predictor().predictWithPoints(outcomes.rows()));
    }

    /**
     * Like {@link #observe(Dataset)}, for rows whose predictions, by this monitor's predictor, are already at hand.
     *
     * @throws InputException unless there is one prediction per row, or as that method does
     * @hidden
     */
    @Internal
    public List<Diagnostic> observe(Dataset outcomes, List<Prediction> predictions) {
        Rows rows = outcomes.rows();
        requireOnePerRow("prediction", predictions, rows);
        if (rows.size() == 0) {
            return List.of();
        }
        Dataset numbered = watched.remarks().kind().test(outcomes);
        List<Diagnostic> found = Diagnostic.merged(
                Stream.concat(watched.oddities(rows).stream(), watched.unknownLabels(numbered).stream()));
        synchronized (this) {
            for (int row = 0; row < rows.size(); row++) {
                coverage.add(IssuedSet.of(predictions.get(row).set(), rows, row), numbered.target(row));
            }
            drift.add(rows);
            sightings.add(rows.size(), found);
        }
        return found;
    }

    /** Returns the figures and the warnings. It compares the latest rows with the training rows, so do not call it for every row. */
    public MonitorStatus status() {
        Supplier<List<Diagnostic>> check;
        synchronized (this) {
            check = drift.check();
        }
        List<Diagnostic> drifted = check.get();
        synchronized (this) {
            return new MonitorStatus(
                    coverage.ofAll(),
                    coverage.byGroup(),
                    coverage.alarm.rangAt(),
                    coverage.alarm.evidence(),
                    waiting.entries().size(),
                    Diagnostic.merged(Stream.of(
                                    coverage.warning().stream(),
                                    drifted.stream(),
                                    sightings.recent(),
                                    forgotten().stream())
                            .flatMap(Function.identity())));
        }
    }

    private Optional<Diagnostic> forgotten() {
        return waiting.dropped() == 0
                ? Optional.empty()
                : Optional.of(Diagnostic.warning(
                        "forgotten-sets",
                        "only " + capacity + " sets can wait for their outcomes, so the oldest " + waiting.dropped()
                                + " were forgotten",
                        "if their outcomes are only late, raise Monitor.Builder.capacity"));
    }

    /**
     * Turns the alarm off and resets its evidence. The coverage figures and the sets that wait for outcomes are kept.
     */
    public synchronized void resetAlarm() {
        coverage.alarm.reset();
    }

    /**
     * Writes the state, without the model. {@code MonitorFile} in {@code multisplit-io} does that to a file, atomically.
     *
     * @throws IOException if the output fails
     */
    public synchronized void write(DataOutput out) throws IOException {
        out.writeByte(LAYOUT);
        out.writeLong(watched.fitHash());
        out.writeLong(watched.ruleHash());
        waiting.write(out, IssuedSet::write);
        coverage.write(out);
        drift.write(out);
        sightings.write(out);
    }

    private synchronized void read(DataInput in) throws IOException {
        Binary.readVersion(in, LAYOUT);
        if (in.readLong() != watched.fitHash()) {
            throw new InputException("the state is from another model; start a new state for each model");
        }
        if (in.readLong() != watched.ruleHash()) {
            throw new InputException(
                    "the state is from another rule or alpha of this model; keep to those, or start a new state");
        }
        waiting.read(in, IssuedSet::read);
        coverage.read(in);
        drift.read(in);
        sightings.read(in);
    }

    /** Collects the settings of a monitor. They are no part of its state, so they may change when it resumes. Not thread-safe. */
    public static final class Builder {
        private static final int LONGEST_WINDOW = 1_000_000;

        private final Predictor predictor;
        private int window = 1000;
        private int capacity = 100_000;

        private Builder(Predictor predictor) {
            this.predictor = predictor;
        }

        /**
         * Sets how many of the latest outcomes the figures come from, for all rows and for each group. The alarm does
         * not depend on it.
         *
         * @throws InputException unless it is from 1 to 1,000,000
         */
        public Builder window(int outcomes) {
            if (outcomes < 1 || outcomes > LONGEST_WINDOW) {
                throw new InputException(
                        "the window must be from 1 to " + LONGEST_WINDOW + " outcomes, not " + outcomes);
            }
            window = outcomes;
            return this;
        }

        /**
         * Sets how many sets can wait for their outcomes. Beyond that the oldest is forgotten, with a warning.
         *
         * @throws InputException if it is below 1
         */
        public Builder capacity(int sets) {
            if (sets < 1) {
                throw new InputException("the capacity must be at least 1 set, not " + sets);
            }
            capacity = sets;
            return this;
        }

        /** Returns a monitor that has seen nothing. */
        public Monitor start() {
            return new Monitor(this);
        }

        /**
         * Carries on from what {@link Monitor#write} wrote, as if there had been no break.
         *
         * @throws InputException if the state is from another fit, rule or level
         * @throws IOException if the bytes are cut short or make no sense
         */
        public Monitor resume(DataInput in) throws IOException {
            Monitor monitor = start();
            monitor.read(in);
            return monitor;
        }
    }
}
