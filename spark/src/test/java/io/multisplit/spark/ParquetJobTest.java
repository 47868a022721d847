package io.multisplit.spark;

import static io.multisplit.spark.Fixtures.predictions;
import static io.multisplit.spark.Fixtures.refusedAtOnce;
import static io.multisplit.spark.Fixtures.spark;
import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.MultiSplit;
import io.multisplit.Rules;
import io.multisplit.data.Prediction;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class ParquetJobTest {
    @TempDir
    Path folder;

    private List<String> arguments(String line) {
        return Stream.of(line.split(" ", -1))
                .map(word -> word.replace("@", folder + "/"))
                .toList();
    }

    private void run(String line) {
        new ParquetJob(arguments(line).toArray(String[]::new)).run(spark());
    }

    @Test
    void fitsSavesAndScoresFromParquetToParquet() throws Exception {
        var data = Fixtures.data(100, 1);
        spark().createDataFrame(
                        IntStream.range(0, data.size())
                                .mapToObj(i -> RowFactory.create(
                                        i,
                                        data.rows().get(i, 0),
                                        data.rows().get(i, 1),
                                        data.rows().get(i, 2),
                                        data.target(i)))
                                .toList(),
                        StructType.fromDDL("id int, a double, b double, c double, y double"))
                .repartition(2)
                .write()
                .parquet(folder + "/t");
        List<Prediction> expected = MultiSplit.builder()
                .splits("random:count=5")
                .learner("tribuo-tree")
                .seed(3)
                .build()
                .fit(data)
                .predictor(Rules.majority(), 0.2)
                .predictWithPoints(data.rows());
        run("--train @t --target y --key id --split random:count=5 --learner tribuo-tree --seed 3 --model @m.msm");
        assertThat(SparkHome.build()
                        .submit(ParquetJob.class, arguments("--model @m.msm --test @t --output @out --alpha 0.2")))
                .contains("coverage >= 0.8");
        assertThat(predictions(spark().read().parquet(folder + "/out"))).isEqualTo(expected);

        refusedAtOnce(() -> run("--model @m.msm --test @t --output @out"), "exists already");
        refusedAtOnce(() -> run("--model @m.msm --test @none --output @new"), "no such file");
        refusedAtOnce(() -> run("--model @m.msm --test @t"), "--output");
        refusedAtOnce(() -> run("--model @m.msm --test @t --output @new --seed 1"), "--train");
        refusedAtOnce(() -> run("--modle @m.msm"), "--model");
        refusedAtOnce(() -> run("--model"), "has no value");
    }
}
