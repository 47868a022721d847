package io.multisplit.spark;

import static org.apache.spark.sql.functions.col;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.calibration.CalibrationScores;
import io.multisplit.internal.calibration.KeptRadii;
import io.multisplit.internal.external.ExternalSplits;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.plan.Plan;
import io.multisplit.spark.Settings.Invalid;
import io.multisplit.spi.Tails;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.IntegralType;
import org.apache.spark.sql.types.StructType;

/** Fits and calibrates splits of rows that stay on the cluster. Only counts, models and radii reach the driver. */
final class HashedFit {
    private static final String KEY = "multisplit_key";
    private static final String BELOW = "below";
    private static final String ABOVE = "above";

    private final MllibMultiSplitRegressor stage;
    private final Settings settings;
    private final Plan plan;

    HashedFit(MllibMultiSplitRegressor stage) {
        this.stage = stage;
        settings = Settings.of(stage);
        plan = HashedRadii.planned(stage.getScore(), stage.getSeed(), 1)
                .design()
                .plan();
    }

    MllibMultiSplitModel run(Dataset<?> dataset) {
        TrainingColumns columns = TrainingColumns.of(stage, dataset.schema());
        int width = columns.width(Frames.numbered(dataset));
        Dataset<Row> rows = valid(dataset, columns, width).persist();
        try {
            requireDistinctKeys(rows);
            int splits = stage.getNumSplits();
            Row counts = rows.agg(
                            functions.count(functions.lit(1)),
                            IntStream.range(0, splits)
                                    .mapToObj(split -> functions.count_if(calibrates(split)))
                                    .toArray(Column[]::new))
                    .first();
            long total = counts.getLong(0);
            long[] sizes =
                    IntStream.rangeClosed(1, splits).mapToLong(counts::getLong).toArray();
            if (Arrays.stream(sizes).anyMatch(size -> size == total)) {
                throw new InputException(
                        total == 0
                                ? "there are no rows to fit on"
                                : "with " + total
                                        + " rows, a split has none to train on; add rows, or lower calibration");
            }
            ExternalSplits external = HashedRadii.external(stage.getScore(), stage.getSeed(), total, sizes);
            List<Fraction> levels = external.levelsToKeep(settings.rule(), settings.alpha());
            List<Transformer> models = new ArrayList<>();
            List<KeptRadii> radii = new ArrayList<>();
            for (int split = 0; split < splits; split++) {
                Transformer model = Regressors.fit(
                        stage.getRegressor(), rows.where(functions.not(calibrates(split))), plan.fittingSeed(split));
                models.add(model);
                radii.add(calibrate(scores(model, rows, split), sizes[split], external, levels));
            }
            return new MllibMultiSplitModel(
                    stage.uid(),
                    models,
                    new HashedRadii(
                            stage.getScore(),
                            stage.getSeed(),
                            total,
                            width,
                            columns.features().names(),
                            levels.stream().map(Fraction::toString).toList(),
                            List.copyOf(radii),
                            columns.unlabelled(Frames.numbered(dataset), settings.invalid())));
        } finally {
            rows.unpersist();
        }
    }

    private Dataset<Row> valid(Dataset<?> dataset, TrainingColumns columns, int width) {
        Invalid invalid = settings.invalid();
        UDF2<Vector, Double, Boolean> isValid = (vector, label) ->
                columns.features().isValid(vector, width, invalid) && columns.isValid(label, invalid);
        Column key = Frames.at(columns.key());
        boolean whole = dataset.schema().apply(columns.key()).dataType() instanceof IntegralType;
        List<Column> selected = new ArrayList<>(List.of(
                // Spark hashes the int 7 and the long 7 differently.
                (whole ? key.cast(DataTypes.LongType) : key).as(KEY),
                columns.vectors().as(Regressors.FEATURES),
                columns.labels().as(Regressors.LABEL)));
        selected.addAll(Regressors.extras(stage.getRegressor(), dataset.schema()));
        // Marked as nondeterministic, the check stays where it is. Otherwise Spark could run it before a join of the
        // user's, and it would refuse rows that the join drops.
        return Frames.numbered(dataset)
                .where(functions
                        .udf(isValid, DataTypes.BooleanType)
                        .asNondeterministic()
                        .apply(columns.vectors(), columns.labels()))
                .select(selected.toArray(Column[]::new));
    }

    /** Rows with one key would always train or calibrate together, but the proof needs each row placed on its own. */
    private void requireDistinctKeys(Dataset<Row> rows) {
        for (Row bad : rows.groupBy(KEY)
                .count()
                .where(col(KEY).isNull().or(col("count").gt(1)))
                .takeAsList(1)) {
            throw new InputException("the key column '" + stage.getKeyCol() + "' has " + bad.get(0) + " in "
                    + bad.getLong(1) + (bad.getLong(1) == 1 ? " row" : " rows")
                    + "; give each row a key of its own that is not null, such as several columns joined by concat_ws");
        }
    }

    private Column calibrates(int split) {
        return calibrates(col(KEY), plan.drawingSeed(split), stage.getCalibration());
    }

    /** Returns whether a row calibrates, which depends on its key and the split's seed alone. */
    static Column calibrates(Column key, long seed, double share) {
        UDF1<Long, Boolean> side = hash -> new Seeds(Seeds.derive(seed, hash)).nextDouble() < share;
        return functions.udf(side, DataTypes.BooleanType).apply(functions.xxhash64(key));
    }

    private Dataset<Row> scores(Transformer model, Dataset<Row> rows, int split) {
        String spec = stage.getScore();
        long seed = stage.getSeed();
        MapPartitionsFunction<Row, Row> task = partition -> {
            ExternalSplits external = HashedRadii.planned(spec, seed, 1);
            return Frames.inBlocks(partition, block -> scores(block, split, external));
        };
        String predicted = Frames.name(0);
        return Regressors.predict(model, rows.where(calibrates(split)), Regressors.FEATURES, predicted)
                .select(predicted, Regressors.LABEL)
                .mapPartitions(
                        task,
                        Encoders.row(new StructType()
                                .add(BELOW, DataTypes.DoubleType, false)
                                .add(ABOVE, DataTypes.DoubleType, false)));
    }

    private static List<Row> scores(List<Row> block, int split, ExternalSplits external) {
        Rows predictions = Rows.of(block.stream()
                .map(row -> new double[] {Regressors.prediction(row.get(0), split)})
                .toArray(double[][]::new));
        double[] labels = block.stream().mapToDouble(row -> row.getDouble(1)).toArray();
        CalibrationScores scores = external.scores(split, io.multisplit.data.Dataset.of(predictions, labels));
        return IntStream.range(0, labels.length)
                .mapToObj(i -> RowFactory.create(scores.of(Tails.LOWER)[i], scores.of(Tails.UPPER)[i]))
                .toList();
    }

    private KeptRadii calibrate(Dataset<Row> scores, long size, ExternalSplits external, List<Fraction> levels) {
        scores.persist();
        try {
            if (scores.count() != size) {
                throw new InputException(
                        "the training rows changed during the fit, so the key column '" + stage.getKeyCol()
                                + "' or a filter is not repeatable; write the rows out, and fit on that copy");
            }
            return external.keep(
                    size,
                    levels,
                    (side, ranks) -> DistributedSort.at(scores, side == Tails.LOWER ? BELOW : ABOVE, ranks));
        } finally {
            scores.unpersist();
        }
    }
}
