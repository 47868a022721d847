package io.multisplit.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multisplit.data.InputException;
import io.multisplit.data.Interval;
import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Sessions on loopback, and rows in both of their forms. */
final class Fixtures {
    static final StructType COLUMNS = new StructType()
            .add("id", "int")
            .add("features", SQLDataTypes.VectorType())
            .add("label", "double");

    private Fixtures() {}

    static SparkSession.Builder session(String master) {
        return SparkSession.builder()
                .master(master)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .config("spark.sql.session.timeZone", "UTC")
                .config("spark.sql.shuffle.partitions", 3)
                // Compiling each query costs more than running it on so few rows.
                .config("spark.sql.codegen.wholeStage", false)
                .config("spark.sql.warehouse.dir", System.getenv("SPARK_HOME") + "/warehouse");
    }

    static SparkSession spark() {
        return session("local[2]").getOrCreate();
    }

    static io.multisplit.data.Dataset data(int rows, long seed) {
        Random random = new Random(seed);
        double[][] x = new double[rows][];
        Arrays.setAll(x, row -> random.doubles(3).toArray());
        return io.multisplit.data.Dataset.of(
                x,
                Arrays.stream(x)
                        .mapToDouble(row -> 9 + 3 * row[0] - row[1] + row[2] * random.nextGaussian())
                        .toArray());
    }

    static Dataset<Row> frame(SparkSession spark, io.multisplit.data.Dataset data) {
        return spark.createDataFrame(
                IntStream.range(0, data.size())
                        .mapToObj(i ->
                                RowFactory.create(i, Vectors.dense(data.rows().row(i)), data.target(i)))
                        .toList(),
                COLUMNS);
    }

    static Dataset<Row> frame(io.multisplit.data.Dataset data) {
        return frame(spark(), data);
    }

    static Dataset<Row> frame(Row... rows) {
        return spark().createDataFrame(List.of(rows), COLUMNS);
    }

    /** Returns the predictions in order of id, with null for none, and checks the bounds against the intervals. */
    static List<Prediction> predictions(Dataset<Row> scored) {
        return scored.collectAsList().stream()
                .sorted(Comparator.comparing(row -> row.<Integer>getAs("id")))
                .map(Fixtures::prediction)
                .toList();
    }

    private static Prediction prediction(Row row) {
        if (row.getAs("prediction") == null) {
            return null;
        }
        PredictionSet set = PredictionSet.of(row.<Row>getList(row.fieldIndex("intervals")).stream()
                .map(piece -> new Interval(piece.getAs("lower"), piece.getAs("upper")))
                .toList());
        assertThat(row.<Double>getAs("lower")).isEqualTo(set.isEmpty() ? null : (Double) set.lower());
        assertThat(row.<Double>getAs("upper")).isEqualTo(set.isEmpty() ? null : (Double) set.upper());
        return new Prediction(row.getAs("prediction"), set);
    }

    /** Asserts a refusal that comes before Spark has started any job. */
    static void refusedAtOnce(Runnable call, String message) {
        var context = spark().sparkContext();
        int before = context.dagScheduler().numTotalJobs();
        assertThatThrownBy(call::run).isInstanceOf(InputException.class).hasMessageContaining(message);
        assertThat(context.dagScheduler().numTotalJobs()).isEqualTo(before);
    }
}
