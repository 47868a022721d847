package io.multisplit.spark;

import static io.multisplit.spark.Fixtures.spark;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the job's arguments and the Java snippets of docs/spark.md, with their files in a scratch folder. */
@Tag("slow")
class ManualTest {
    private static final String SNIPPETS = """
            import io.multisplit.spark.*;
            import org.apache.spark.ml.*;
            import org.apache.spark.ml.feature.VectorAssembler;
            import org.apache.spark.ml.regression.GBTRegressor;
            import org.apache.spark.sql.*;

            public class Snippets {
                public static void run(SparkSession spark) throws Exception {
                    Dataset<Row> train = spark.read().parquet("train.parquet");
                    /* SNIPPETS */
                }
            }
            """;

    private static String blocks(String language) throws IOException {
        return Pattern.compile("(?ms)^```" + language + "\\n(.*?)^```$")
                .matcher(Files.readString(Path.of("../docs/spark.md")))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
    }

    @Test
    void thePageRuns(@TempDir Path folder) throws Exception {
        UnaryOperator<String> inFolder = text ->
                text.replaceAll("[\\w-]+\\.(parquet|msm)(?![\\w(])", Matcher.quoteReplacement(folder + "/") + "$0");
        for (String table : List.of("train.parquet", "test.parquet")) {
            spark().range(0, 200, 1, 2)
                    .selectExpr("id", "rand(1) AS x1", "rand(2) AS x2")
                    .selectExpr("*", "x1 + rand(3) AS y")
                    .write()
                    .parquet(inFolder.apply(table));
        }

        String command = blocks("sh");
        new ParquetJob(inFolder.apply(command.substring(command.indexOf("--train")))
                        .strip()
                        .split("[\\s\\\\]+", -1))
                .run(spark());
        Path source = Files.writeString(
                folder.resolve("Snippets.java"), inFolder.apply(SNIPPETS.replace("/* SNIPPETS */", blocks("java"))));
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-nowarn", source.toString()))
                .isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            loader.loadClass("Snippets").getMethod("run", SparkSession.class).invoke(null, spark());
        }

        for (String scored : List.of("scored.parquet", "scored-95.parquet")) {
            assertThat(spark().read()
                            .parquet(inFolder.apply(scored))
                            .where("lower <= y AND y <= upper")
                            .count())
                    .isBetween(180L, 200L);
        }
        assertThat(folder.resolve("forest.msm")).isNotEmptyFile();
    }
}
