package io.multisplit.io.model;

import io.multisplit.DrawnSplits;
import io.multisplit.FittedSplits;
import io.multisplit.Internals;
import io.multisplit.MultiSplit;
import io.multisplit.Predictor;
import io.multisplit.Progress;
import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.engine.Ensemble;
import io.multisplit.internal.engine.Layout;
import io.multisplit.internal.engine.Proofs;
import io.multisplit.internal.message.Figures;
import io.multisplit.io.internal.file.Unreadable;
import io.multisplit.io.model.internal.EnsembleBytes;
import io.multisplit.io.model.internal.Envelope;
import io.multisplit.io.model.internal.PlanBytes;
import io.multisplit.io.table.Inspection;
import io.multisplit.io.table.Schema;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.FitException;
import io.multisplit.spi.Rule;
import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A saved model: the fitted splits, the columns that they read, a default rule and default levels (values of α), and a
 * record of how they were fitted. Any other rule or level can be chosen after loading.
 *
 * <pre>{@code
 * SavedModel.fit(plan, data).write(Path.of("prices.msm"));
 * Predictor predictor = SavedModel.read(Path.of("prices.msm")).predictor();
 * }</pre>
 *
 * <p>Immutable and thread-safe: each {@code with} method returns a changed copy.
 */
public final class SavedModel {
    /** The default rule, unless {@link #withDefaults} sets another. */
    public static final String DEFAULT_RULE = "majority";
    /** The default levels, unless {@link #withDefaults} sets others. */
    public static final List<Fraction> DEFAULT_ALPHAS = List.of(Fraction.of(1, 10));

    private final Ensemble ensemble;
    private final Schema schema;
    private final Defaults defaults;
    private final Map<String, String> provenance;

    private record Defaults(String rule, List<Fraction> alphas) {}

    private SavedModel(Ensemble ensemble, Schema schema, Defaults defaults, Map<String, String> provenance) {
        this.ensemble = ensemble;
        this.schema = schema.forClasses(ensemble.design().classes());
        this.defaults = defaults;
        this.provenance = Collections.unmodifiableMap(provenance);
        if (schema.featureNames().size() != ensemble.expectedFeatures().featureCount()) {
            throw new InputException(
                    "the schema has " + Figures.count(schema.featureNames().size(), "feature") + ", but the fit has "
                            + ensemble.expectedFeatures().featureCount());
        }
    }

    /**
     * Fits a plan for saving. A learner or score that cannot be saved is refused before any fitting.
     *
     * @throws InputException if a learner or score cannot be saved, or refuses the rows
     * @throws FitException if a learner or score fails
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public static SavedModel fit(MultiSplit plan, Dataset data) {
        return fit(plan, data, Progress.NONE);
    }

    /**
     * Fits a plan for saving, and reports after each split.
     *
     * @throws InputException if a learner or score cannot be saved, or refuses the rows
     * @throws FitException if a learner or score fails
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public static SavedModel fit(MultiSplit plan, Dataset data, Progress progress) {

        return fit(plan.draw(data), progress);
    }

    /**
     * Fits splits that are already drawn, so that they can be saved, and reports progress after each split.
     *
     * @throws InputException if a learner or score cannot be saved, or refuses the rows
     * @throws FitException if a learner or score fails
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public static SavedModel fit(DrawnSplits splits, Progress progress) {
        Layout layout = Internals.layout(splits);
        EnsembleBytes.codecs(layout.design().plan());
        return of(splits.fit(progress), layout.given());
    }

    /**
     * Prepares splits that were fitted on {@code data} for saving, with {@code majority} at 0.1 as the default. Until
     * {@link #withSchema} says otherwise, the columns are those of {@link Schema#of} with the target y.
     *
     * @throws InputException if a learner or score cannot be saved, or these are not the rows of the fit
     */
    public static SavedModel of(FittedSplits fitted, Dataset data) {
        Ensemble ensemble = Internals.ensemble(fitted);
        if (ensemble.design().isJoint()) {
            throw new InputException("one side of a box cannot be saved by itself; use SavedJointModel");
        }
        EnsembleBytes.codecs(ensemble.design().plan());
        if (data.size() != ensemble.design().rows()) {
            throw new InputException(
                    "the splits were fitted on " + ensemble.design().rows() + " rows, not on these " + data.size());
        }
        return new SavedModel(
                ensemble,
                Schema.of(data.rows(), "y"),
                new Defaults(DEFAULT_RULE, DEFAULT_ALPHAS),
                Provenance.of(ensemble, data));
    }

    /**
     * Sets how new files are read. If the training data came from a table, pass {@code Table.schema()}.
     *
     * @throws InputException if it has another number of features than the fit
     */
    public SavedModel withSchema(Schema columns) {
        return new SavedModel(ensemble, columns, defaults, provenance);
    }

    /**
     * Sets the default rule, as {@code name} or {@code name:key=value}, and at least one default level.
     *
     * @throws InputException if there is no level, or the rule is unknown or has no proof at one of the levels
     */
    public SavedModel withDefaults(String rule, List<Fraction> alphas) {
        if (alphas.isEmpty()) {
            throw new InputException("a model needs at least one default level");
        }
        Rule made = ensemble.design().plan().catalog().rule(rule);
        alphas.forEach(alpha -> Proofs.of(made, ensemble.design(), alpha));
        return new SavedModel(ensemble, schema, new Defaults(rule, List.copyOf(alphas)), provenance);
    }

    /** Returns the fitted splits, from which a predictor for any rule and level can be made. */
    public FittedSplits fitted() {
        return Internals.fitted(ensemble);
    }

    /**
     * Returns the predictor for the default rule at the first default level.
     *
     * @throws InputException if the rule comes from a plug-in that is missing
     */
    public Predictor predictor() {
        return fitted().predictor(
                        PlanBytes.part("rule", rule(), ensemble.design().plan().catalog()::rule)
                                .part(),
                        alphas().get(0));
    }

    /** Returns how new files are read. */
    public Schema schema() {
        return schema;
    }

    /** Returns the default rule, as a user would write it. */
    public String rule() {
        return defaults.rule();
    }

    /** Returns the default levels. */
    public List<Fraction> alphas() {
        return defaults.alphas();
    }

    /** Returns, for people to read, the versions, the plan, the seed and a hash of the data. */
    public Map<String, String> provenance() {
        return provenance;
    }

    /**
     * Describes this model for people: the columns that it reads, how it was fitted, and what its default rule proves.
     */
    public Inspection inspect() {
        Predictor predictor = predictor();
        return Provenance.inspect(this, schema, predictor, predictor.diagnostics());
    }

    /**
     * Returns whether a file starts as a model file does.
     *
     * @throws InputException if it cannot be read
     */
    public static boolean isModelFile(Path file) {
        return Envelope.MODEL.marks(file);
    }

    /**
     * Writes the file atomically: whatever goes wrong, an older file stays whole.
     *
     * @throws InputException if the file cannot be written
     */
    public void write(Path file) {
        Envelope.MODEL.write(file, this, SavedModel::writeBody);
    }

    /**
     * Writes the file's bytes, and leaves the stream open.
     *
     * @throws IOException if the stream fails
     */
    public void write(OutputStream out) throws IOException {
        Envelope.MODEL.write(out, this, SavedModel::writeBody);
    }

    void writeBody(DataOutput out) throws IOException {
        Binary.writeTexts(out, List.copyOf(provenance.keySet()));
        Binary.writeTexts(out, List.copyOf(provenance.values()));
        Binary.writeText(out, rule());
        Binary.writeTexts(out, alphas().stream().map(Fraction::toString).toList());
        schema.write(out);
        EnsembleBytes.write(ensemble, out);
    }

    /**
     * Opens a file with the providers of {@link Catalog#load()}.
     *
     * @throws InputException if the file is unreadable, cut, damaged, of a newer format or in need of a plug-in
     */
    public static SavedModel read(Path file) {
        return read(file, Catalog.load());
    }

    /**
     * Opens a file.
     *
     * @throws InputException if the file is unreadable, cut, damaged, of a newer format or in need of a plug-in
     */
    public static SavedModel read(Path file, Catalog catalog) {
        try (FileChannel channel = FileChannel.open(file)) {
            return Files.isRegularFile(file)
                    ? Envelope.MODEL.read(
                            () -> Channels.newInputStream(channel.position(0)),
                            channel.size(),
                            (in, format) -> readBody(in, format, catalog))
                    : read(Channels.newInputStream(channel), catalog);
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        } catch (IOException e) {
            throw Unreadable.of(file, e);
        }
    }

    /**
     * Reads a file's bytes to the end of the stream, and leaves it open.
     *
     * @throws InputException if the bytes are cut, damaged, of a newer format or in need of a plug-in
     * @throws IOException if the stream fails
     */
    public static SavedModel read(InputStream in, Catalog catalog) throws IOException {
        byte[] bytes = in.readAllBytes();
        return Envelope.MODEL.read(
                () -> new ByteArrayInputStream(bytes), bytes.length, (body, format) -> readBody(body, format, catalog));
    }

    static SavedModel readBody(DataInput in, int format, Catalog catalog) throws IOException {
        List<String> keys = Binary.readTexts(in, Integer.MAX_VALUE);
        List<String> values = Binary.readTexts(in, Integer.MAX_VALUE);
        Defaults defaults = new Defaults(
                Binary.readText(in),
                Binary.readTexts(in, Integer.MAX_VALUE).stream()
                        .map(Fraction::parse)
                        .toList());
        if (keys.size() != values.size() || defaults.alphas().isEmpty()) {
            throw new IOException("its provenance or its defaults are incomplete");
        }
        Map<String, String> provenance = new LinkedHashMap<>();
        IntStream.range(0, keys.size()).forEach(i -> provenance.put(keys.get(i), values.get(i)));
        Schema schema = Schema.read(in);
        return new SavedModel(EnsembleBytes.read(in, format, catalog), schema, defaults, provenance);
    }
}
