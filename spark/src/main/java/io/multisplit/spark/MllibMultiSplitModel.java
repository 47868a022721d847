package io.multisplit.spark;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.data.Prediction;
import io.multisplit.data.Rows;
import io.multisplit.spark.Settings.Invalid;
import io.multisplit.spi.Guarantee;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The regressors and radii of {@link MllibMultiSplitRegressor}. The rule can be changed to any voting rule without
 * settings, and alpha to 0.001, 0.005, 0.025 or a hundredth up to 0.5. What needs another fit is refused.
 *
 * <p>An empty set has null bounds and no intervals; no rows give no rows. With {@code handleInvalid} set to {@code
 * keep}, a row with a null or non-finite feature gets null in each new column. Several threads may use it while none
 * changes it.
 */
public final class MllibMultiSplitModel extends Model<MllibMultiSplitModel>
        implements MultiSplitParams<MllibMultiSplitModel>, MLWritable {
    private static final long serialVersionUID = 1;
    private static final String RADII = "radii";
    private static final String REGRESSOR = "regressors/";

    private final String uid;
    private final Transformer[] regressors;
    private final HashedRadii radii;

    MllibMultiSplitModel(String uid, List<Transformer> regressors, HashedRadii radii) {
        this.uid = uid;
        this.regressors = regressors.toArray(Transformer[]::new);
        this.radii = radii;
        Stages.setDefaults(this);
    }

    /**
     * Returns what is proven for the present rule and alpha.
     *
     * @throws InputException if the rule is unknown, or cannot serve this fit at this alpha
     */
    public Guarantee guarantee() {
        return radii.prepare(Settings.of(this)).guarantee();
    }

    /**
     * Returns what the user should know, such as that alpha needs more rows. The driver also logs each warning.
     *
     * @throws InputException if the rule is unknown, or cannot serve this fit at this alpha
     */
    public List<String> warnings() {
        return Diagnostic.texts(radii.prepare(Settings.of(this)).diagnostics(), true);
    }

    List<Transformer> regressors() {
        return List.of(regressors);
    }

    /** @throws InputException if a setting is bad, an input is missing or unsuitable, or an output's name is taken */
    @Override
    public StructType transformSchema(StructType schema) {
        Settings settings = Settings.of(this);
        radii.prepare(settings);
        VectorColumn.of(schema, getFeaturesCol()).requireLike(radii.width(), radii.names());
        return settings.outputSchema(schema);
    }

    /** @throws InputException as {@link #transformSchema} does; a bad row fails the action that scores it */
    @Override
    public Dataset<Row> transform(Dataset<?> dataset) {
        StructType input = dataset.schema();
        String prefix = Frames.unusedPrefix(transformSchema(input));
        warnings().forEach(WarningAccumulator::log);
        VectorColumn column = VectorColumn.of(input, getFeaturesCol());
        int width = radii.width();
        // A regressor may throw on an invalid vector, so it gets zeros. The scorer sees the real one, and reports it.
        UDF1<Vector, Vector> harmless =
                vector -> vector != null && vector.size() == width && column.isValid(vector, width, Invalid.SKIP)
                        ? vector
                        : Vectors.sparse(width, new int[0], new double[0]);
        String features = prefix + "features";
        Dataset<Row> frame = dataset.select(
                functions.col("*"),
                functions
                        .udf(harmless, SQLDataTypes.VectorType())
                        .apply(Frames.column(dataset, column.place()))
                        .as(features, input.apply(column.place()).metadata()));
        List<String> helpers = new ArrayList<>(List.of(features));
        List<Integer> places = new ArrayList<>(List.of(column.place()));
        for (int split = 0; split < regressors.length; split++) {
            frame = Regressors.predict(regressors[split], frame, features, prefix + split);
            helpers.add(prefix + split);
            places.add(frame.schema().fieldIndex(prefix + split));
        }
        Settings settings = Settings.of(this);
        return Scoring.append(frame, places, settings, 1, source(radii, settings, column))
                .drop(helpers.toArray(String[]::new));
    }

    /** Scores a vector followed by each split's prediction. Static, so that a task is not sent this whole model. */
    private static Scoring.Source source(HashedRadii radii, Settings settings, VectorColumn column) {
        return () -> {
            Function<Rows, List<Prediction>> predictor = radii.external().predictor(radii.prepare(settings));
            // This model always scores one row at a time, since the regressors' own transforms do.
            return (block, left) -> {
                List<@Nullable Object> cells = block.get(0);
                if (!column.isValid((Vector) cells.get(0), radii.width(), settings.invalid())) {
                    left.set(0);
                    return List.of();
                }
                double[] bySplit = new double[radii.splits().size()];
                Arrays.setAll(bySplit, split -> Regressors.prediction(cells.get(1 + split), split));
                return predictor.apply(Rows.of(bySplit));
            };
        };
    }

    @Override
    public String uid() {
        return uid;
    }

    @Override
    public MllibMultiSplitModel copy(ParamMap extra) {
        return copyValues(new MllibMultiSplitModel(uid, regressors(), radii), extra)
                .setParent(parent());
    }

    /** @throws InputException if the regressor's models are not {@link MLWritable} */
    @Override
    public MLWriter write() {
        List<MLWriter> writers =
                regressors().stream().map(StageFolder::writerOf).toList();
        return StageFolder.writer(this, folder -> {
            folder.writeBytes(RADII, radii.toBytes());
            for (int split = 0; split < writers.size(); split++) {
                folder.writeStage(REGRESSOR + split, writers.get(split));
            }
        });
    }

    /** Returns the reader of Spark's ML persistence. */
    public static MLReader<MllibMultiSplitModel> read() {
        return StageFolder.reader(MllibMultiSplitModel.class, (uid, folder) -> {
            HashedRadii radii = HashedRadii.of(folder.readBytes(RADII));
            return new MllibMultiSplitModel(
                    uid,
                    IntStream.range(0, radii.splits().size())
                            .mapToObj(split -> (Transformer) folder.readStage(REGRESSOR + split))
                            .toList(),
                    radii);
        });
    }

    /**
     * Loads what {@link #save} wrote.
     *
     * @throws InputException if the radii are missing or damaged, or a regressor's class is not on the class path
     * @throws IllegalArgumentException if the folder holds another kind of stage
     */
    public static MllibMultiSplitModel load(String path) {
        return read().load(path);
    }
}
