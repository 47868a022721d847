package io.multisplit.spark;

import io.multisplit.Internals;
import io.multisplit.Predictor;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.checks.Remarks;
import io.multisplit.internal.engine.ExpectedFeatures;
import io.multisplit.io.model.SavedModel;
import io.multisplit.io.table.Schema;
import io.multisplit.spark.Settings.Invalid;
import io.multisplit.spi.Guarantee;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Fitted splits that score a table of any size, from {@link MultiSplitRegressor} or from a model file. The rule and
 * alpha can be changed without fitting again. If {@link #featuresCol} is empty, the table's own columns are read by
 * name, as the command line reads a test file.
 *
 * <p>A model of labels adds the most likely label, the size and the set. An empty set of numbers has null bounds and no intervals; no rows give no rows. With {@code handleInvalid} set to {@code
 * keep}, a feature that is null or not finite is imputed. Several threads may use it while none changes it.
 */
public final class MultiSplitModel extends Model<MultiSplitModel>
        implements MultiSplitParams<MultiSplitModel>, MLWritable {
    private static final long serialVersionUID = 1;
    private static final String FILE = "model.msm";

    private final String uid;
    private final ModelFile file;
    private transient @Nullable WarningAccumulator collected;

    MultiSplitModel(String uid, ModelFile file) {
        this.uid = uid;
        this.file = file;
        Stages.setDefaults(this);
        setDefault(sizeCol(), "size");
        setDefault(setCol(), "set");
        setDefault(blockSize(), 1);
    }

    /**
     * How many rows are scored at a time. The sets are the same for any size. The default is 1, with which Spark pushes
     * filters and selections through {@code transform}. A size such as 256 is quicker for a whole table, but then
     * {@code transform} returns a new frame, all of whose rows and columns are read. A stream is always scored row by row.
     */
    public IntParam blockSize() {
        return new IntParam(
                this, "blockSize", "how many rows are scored at a time; above 1, no filter reaches the source");
    }

    /** Sets {@link #blockSize}. */
    public MultiSplitModel setBlockSize(int value) {
        return (MultiSplitModel) set(blockSize(), value);
    }

    private int checkedBlockSize() {
        int size = (Integer) getOrDefault(blockSize());
        if (size < 1) {
            throw new InputException("blockSize must be at least 1, not " + size);
        }
        return size;
    }

    /** For a model of labels, the new column for their number in the set, or empty for none. The default is size. */
    public Param<String> sizeCol() {
        return new Param<>(this, "sizeCol", "for labels, the new column for the size of the set, or empty for none");
    }

    /** Sets {@link #sizeCol}. */
    public MultiSplitModel setSizeCol(String value) {
        return (MultiSplitModel) set(sizeCol(), value);
    }

    /** For a model of labels, the new column for the array of those in the set, or empty for none. The default is set. */
    public Param<String> setCol() {
        return new Param<>(this, "setCol", "for labels, the new column for the set, or empty for none");
    }

    /** Sets {@link #setCol}. */
    public MultiSplitModel setSetCol(String value) {
        return (MultiSplitModel) set(setCol(), value);
    }

    /**
     * Opens a file of {@code multisplit fit} on any Hadoop file system. The model reads columns by name, and starts
     * with the file's rule and its first level.
     *
     * @throws InputException if the file is unreadable, damaged, of a newer format or in need of a plug-in
     */
    public static MultiSplitModel readFile(SparkSession spark, String path) {
        ModelFile file = new ModelFile(HadoopFiles.read(spark, path));
        SavedModel saved;
        try {
            saved = file.model();
        } catch (InputException e) {
            throw new InputException(path + ": " + e.getMessage(), e);
        }
        return new MultiSplitModel(Stages.uid("multiSplit"), file)
                .setFeaturesCol("")
                .setRule(saved.rule())
                .setAlpha(saved.alphas().get(0).doubleValue());
    }

    /**
     * Writes a file that the command line opens, on any Hadoop file system, with this model's rule and alpha as its
     * defaults. An older file is replaced only once the new one is whole.
     *
     * @throws InputException if the file cannot be written, or the rule has no proof
     */
    public void writeFile(SparkSession spark, String path) {
        Settings settings = settings();
        HadoopFiles.write(
                spark,
                path,
                ModelFile.of(file.model().withDefaults(settings.rule(), List.of(settings.alpha())))
                        .bytes());
    }

    /**
     * Returns what is proven for the present rule and alpha.
     *
     * @throws InputException if the rule is unknown, or cannot serve this fit at this alpha
     */
    public Guarantee guarantee() {
        return file.predictor(settings()).guarantee();
    }

    /**
     * Returns the warnings for the present rule and alpha, and then those of the rows that were scored so far, such as
     * an unseen group. Rows are scored only once an action runs. The driver also logs each kind of warning.
     *
     * @throws InputException if the rule is unknown, or cannot serve this fit at this alpha
     */
    public List<String> warnings() {
        return Diagnostic.texts(diagnostics(), true);
    }

    /**
     * Returns the {@link #warnings} as values with a stable code, and the notes on the fit.
     *
     * @throws InputException if the rule is unknown, or cannot serve this fit at this alpha
     */
    public List<Diagnostic> diagnostics() {
        return Diagnostic.merged(
                Stream.concat(file.predictor(settings()).diagnostics().stream(), collected().value().stream()));
    }

    private synchronized WarningAccumulator collected() {
        if (collected == null) {
            collected = new WarningAccumulator(null);
        }
        return collected;
    }

    private Settings settings() {
        Settings settings = Settings.of(this, file.model().alphas());
        List<String> classes = file.model().fitted().design().classes();
        return classes.isEmpty()
                ? settings
                : settings.ofLabels(classes, getOrDefault(sizeCol()), getOrDefault(setCol()));
    }

    /** @throws InputException if a setting is bad, an input is missing or unsuitable, or an output's name is taken */
    @Override
    public StructType transformSchema(StructType schema) {
        Settings settings = settings();
        file.predictor(settings);
        reader(schema, settings.invalid());
        checkedBlockSize();
        return settings.outputSchema(schema);
    }

    private RowReader reader(StructType table, Invalid invalid) {
        Schema schema = file.model().schema();
        ExpectedFeatures expected = Internals.ensemble(file.model().fitted()).expectedFeatures();
        if (invalid == Invalid.KEEP && !expected.allowsMissing()) {
            throw new InputException("handleInvalid=keep imputes, but this model learnt nothing to fill in;"
                    + " use skip, or fit it on Rows.allowingMissing");
        }
        if (getFeaturesCol().isEmpty()) {
            return NamedColumns.of(schema, table, invalid);
        }
        if (schema.group().isPresent() || schema.weights().isPresent()) {
            throw new InputException("this model needs each row's group or weight, which a vector does not have;"
                    + " set featuresCol to the empty string, so that the columns are read by name");
        }
        VectorColumn column = VectorColumn.of(table, getFeaturesCol());
        column.requireLike(expected.featureCount(), expected.names());
        return new VectorReader(column, invalid);
    }

    /** @throws InputException as {@link #transformSchema} does; a bad row fails the action that scores it */
    @Override
    public Dataset<Row> transform(Dataset<?> dataset) {
        transformSchema(dataset.schema());
        Settings settings = settings();
        RowReader reader = reader(dataset.schema(), settings.invalid());
        Broadcast<ModelFile> shared = file.broadcast(dataset.sparkSession().sparkContext());
        WarningAccumulator warnings = new WarningAccumulator(collected());
        dataset.sparkSession().sparkContext().register(warnings);
        file.predictor(settings).warnings().forEach(WarningAccumulator::log);
        if (reader instanceof NamedColumns columns) {
            warnOfZone(columns, dataset, warnings);
        }
        return Scoring.append(dataset, reader.places(), settings, checkedBlockSize(), () -> {
            Predictor predictor = shared.value().predictor(settings);
            Schema schema = shared.value().model().schema();
            Remarks remarks = Internals.remarks(predictor);
            return (block, left) -> {
                Rows rows = reader.read(schema, block, left, warnings::add);
                if (rows == null) {
                    return List.of();
                }
                remarks.ofRuleFor().apply(rows).forEach(warnings::add);
                return predictor.predictWithPoints(rows);
            };
        });
    }

    private static void warnOfZone(NamedColumns columns, Dataset<?> dataset, WarningAccumulator warnings) {
        String zone = dataset.sparkSession().conf().get("spark.sql.session.timeZone");
        for (NamedColumns.Input input : columns.inputs()) {
            if (dataset.schema().apply(input.place()).dataType().equals(DataTypes.TimestampType)
                    && !ZoneId.of(zone, ZoneId.SHORT_IDS).normalized().equals(ZoneOffset.UTC)) {
                warnings.report(Diagnostic.warning(
                                "time-zone",
                                "column '" + input.name() + "' is read in UTC, but the session is in " + zone,
                                "if the training file's times had no zone, cast the column to timestamp_ntz")
                        .inColumns(List.of(input.name())));
            }
        }
    }

    @Override
    public String uid() {
        return uid;
    }

    /** Returns a copy. It shares the list of warnings, since a PipelineModel may transform with copies. */
    @Override
    public MultiSplitModel copy(ParamMap extra) {
        MultiSplitModel copy = new MultiSplitModel(uid, file);
        copy.collected = collected();
        return copyValues(copy, extra).setParent(parent());
    }

    @Override
    public MLWriter write() {
        return StageFolder.writer(this, folder -> folder.writeBytes(FILE, file.bytes()));
    }

    /** Returns the reader of Spark's ML persistence. */
    public static MLReader<MultiSplitModel> read() {
        return StageFolder.reader(MultiSplitModel.class, (uid, folder) -> {
            ModelFile file = new ModelFile(folder.readBytes(FILE));
            file.model();
            return new MultiSplitModel(uid, file);
        });
    }

    /**
     * Loads the folder that {@link #save} wrote. For a file of the command line, use {@link #readFile}.
     *
     * @throws InputException if the model in it is missing, damaged, of a newer format or in need of a plug-in
     * @throws IllegalArgumentException if the folder holds another kind of stage
     */
    public static MultiSplitModel load(String path) {
        return read().load(path);
    }
}
