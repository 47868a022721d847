package io.multisplit.spark;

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
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;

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
        return radii.prepare(Settings.of(this)).warnings();
    }

    List<Transformer> regressors() {
        return List.of(regressors);
    }

    @Override
    public StructType transformSchema(StructType schema) {
        Settings settings = Settings.of(this);
        radii.prepare(settings);
        VectorColumn.of(schema, getFeaturesCol()).requireLike(radii.width(), radii.names());
        return settings.outputSchema(schema);
    }

    @Override
    public Dataset<Row> transform(Dataset<?> dataset) {
        StructType input = dataset.schema();
        transformSchema(input);
        warnings().forEach(WarningAccumulator::log);
        VectorColumn column = VectorColumn.of(input, getFeaturesCol());
        int width = radii.width();
        // The regressors get zeros for an invalid row, and the scorer then deals with the row itself.
        UDF1<Vector, Vector> harmless =
                vector -> vector != null && vector.size() == width && column.isValid(vector, width, Invalid.SKIP)
                        ? vector
                        : Vectors.sparse(width, new int[0], new double[0]);
        List<Column> columns = new ArrayList<>(List.of(
                functions.col("*"),
                functions
                        .udf(harmless, SQLDataTypes.VectorType())
                        .apply(Frames.at(column.place()))
                        .as(Regressors.FEATURES, input.apply(column.place()).metadata())));
        columns.addAll(Regressors.extras(regressors[0], input));
        Dataset<Row> frame = Frames.numbered(dataset).select(columns.toArray(Column[]::new));
        int first = frame.columns().length;
        for (int split = 0; split < regressors.length; split++) {
            frame = Regressors.predict(regressors[split], frame, Frames.name(first + split));
        }
        Settings settings = Settings.of(this);
        return Scoring.run(input, frame, settings, source(radii, settings, column, first));
    }

    /** Static, so that a task carries the radii and not this whole model. */
    private static Scoring.Source source(HashedRadii radii, Settings settings, VectorColumn column, int first) {
        return () -> {
            Function<Rows, List<Prediction>> predictor = radii.external().predictor(radii.prepare(settings));
            return (block, left) -> {
                List<double[]> predictions = new ArrayList<>(block.size());
                for (int i = 0; i < block.size(); i++) {
                    Row row = block.get(i);
                    if (column.isValid(row.getAs(column.place()), radii.width(), settings.invalid())) {
                        double[] bySplit = new double[radii.splits().size()];
                        Arrays.setAll(bySplit, split -> Regressors.prediction(row, first + split, split));
                        predictions.add(bySplit);
                    } else {
                        left.set(i);
                    }
                }
                return predictor.apply(Rows.of(predictions.toArray(double[][]::new)));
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

    /** Loads what {@link #save} wrote. */
    public static MllibMultiSplitModel load(String path) {
        return read().load(path);
    }
}
