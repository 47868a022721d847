package io.multisplit.spark;

import static io.multisplit.spark.Fixtures.data;
import static io.multisplit.spark.Fixtures.frame;
import static io.multisplit.spark.Fixtures.predictions;
import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.MultiSplit;
import io.multisplit.Rules;
import io.multisplit.data.Prediction;
import io.multisplit.io.plan.PlanFile;
import io.multisplit.spi.Catalog;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.TaskContext;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.regression.IsotonicRegression;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Two executor JVMs on loopback, which get this project as an application's jars. */
@Tag("slow")
class ClusterTest {
    private static final String PLAN = """
            [{"count": 2, "learner": "flaky"},
             {"count": 3, "learner": "tribuo-forest:trees=5", "calibration": 0.4},
             {"count": 2, "learner": "tribuo-tree", "score": "normalized"}]
            """;

    @Test
    void retriedTasksOnTwoExecutorsChangeNoBit() throws Exception {
        var train = data(200, 1);
        var test = data(300, 2);
        MultiSplit.Builder builder = MultiSplit.builder().seed(5);
        PlanFile.parse(PLAN, Catalog.load()).forEach(builder::group);
        List<Prediction> expected =
                builder.build().fit(train).predictor(Rules.majority(), 0.1).predictWithPoints(test.rows());
        MllibMultiSplitRegressor hashed = new MllibMultiSplitRegressor()
                .setRegressor(new IsotonicRegression())
                .setNumSplits(1)
                .setKeyCol("id");
        List<Prediction> expectedHashed = predictions(hashed.fit(frame(train)).transform(frame(test)));
        Fixtures.spark().stop();

        try (SparkSession spark = Fixtures.session("local-cluster[2,1,1024]")
                .config("spark.jars", String.join(",", SparkHome.build().applicationJars()))
                .config("spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
                .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .config("spark.locality.wait", "0")
                // Both executors are up before the first task.
                .config("spark.cores.max", 2)
                .config("spark.scheduler.minRegisteredResourcesRatio", 1.0)
                .config("spark.scheduler.maxRegisteredResourcesWaitingTime", "180s")
                .getOrCreate()) {
            Set<String> executors = ConcurrentHashMap.newKeySet();
            AtomicInteger failures = new AtomicInteger();
            spark.sparkContext().addSparkListener(new SparkListener() {
                @Override
                public void onTaskEnd(SparkListenerTaskEnd end) {
                    executors.add(end.taskInfo().executorId());
                    failures.addAndGet(end.taskInfo().failed() ? 1 : 0);
                }
            });
            MultiSplitModel model = new MultiSplitRegressor()
                    .setPlan(PLAN)
                    .setSeed(5)
                    .setKeyCol("id")
                    .fit(frame(spark, train).repartition(3));
            assertThat(predictions(model.transform(frame(spark, test)))).isEqualTo(expected);
            spark.sparkContext().listenerBus().waitUntilEmpty();
            assertThat(executors).containsExactlyInAnyOrder("0", "1");
            assertThat(failures).hasValue(2);

            Row incomplete = RowFactory.create(0, Vectors.dense(Double.NaN, 1, 1), 1.0);
            predictions(model.setHandleInvalid("keep")
                    .transform(spark.createDataFrame(List.of(incomplete), Fixtures.COLUMNS)));
            assertThat(model.warnings()).containsExactly("imputed missing values in column 'features'");

            assertThat(predictions(hashed.fit(failingOnce(frame(spark, train).repartition(3)))
                            .transform(frame(spark, test))))
                    .isEqualTo(expectedHashed);
            spark.sparkContext().listenerBus().waitUntilEmpty();
            assertThat(failures).hasValueGreaterThan(2);
        }
    }

    private static Dataset<Row> failingOnce(Dataset<Row> frame) {
        return frame.sparkSession()
                .createDataFrame(
                        frame.javaRDD().map(row -> {
                            if (row.getInt(0) == 100 && TaskContext.get().attemptNumber() == 0) {
                                throw new IllegalStateException("the first attempt fails");
                            }
                            return row;
                        }),
                        frame.schema());
    }
}
