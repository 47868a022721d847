import io.multisplit.spark.MultiSplitModel;
import io.multisplit.spark.MultiSplitRegressor;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Prints the median seconds in which Spark scores 300,000 rows from Parquet to Parquet, with 51 splits of ridge on one
 * core. It stands outside the module's sources so that it can run on any release's jars. Its arguments are a scratch
 * folder and, if wanted, the model's block size.
 */
public final class SparkScoring {
    private SparkScoring() {}

    public static void main(String[] args) throws IOException {
        try (SparkSession spark = SparkSession.builder()
                .master("local[1]")
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.log.level", "ERROR")
                .getOrCreate()) {
            String[] features = IntStream.range(0, 10).mapToObj(j -> "x" + j).toArray(String[]::new);
            spark.range(300_000)
                    .selectExpr(IntStream.range(0, 10)
                            .mapToObj(j -> "randn(" + j + ") x" + j)
                            .toArray(String[]::new))
                    .selectExpr("*", "x0 + x1 + randn(10) label")
                    .write()
                    .mode("overwrite")
                    .parquet(args[0] + "/rows");
            Dataset<Row> rows = new VectorAssembler()
                    .setInputCols(features)
                    .setOutputCol("features")
                    .transform(spark.read().parquet(args[0] + "/rows"));
            MultiSplitModel model = new MultiSplitRegressor().fit(rows.limit(2000));
            if (args.length > 1) {
                // By name, since older releases lack this param.
                model.set(model.getParam("blockSize"), Integer.valueOf(args[1]));
            }
            double[] seconds = new double[7];
            for (int run = 0; run < seconds.length; run++) {
                long start = System.nanoTime();
                model.transform(rows).drop("features").write().mode("overwrite").parquet(args[0] + "/sets");
                seconds[run] = (System.nanoTime() - start) / 1e9;
            }
            // The first two runs only warm up.
            Arrays.sort(seconds, 2, seconds.length);
            System.out.println(seconds[4]);
        }
    }
}
