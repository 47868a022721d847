package io.multisplit.spark;

import static io.multisplit.spark.Fixtures.predictions;
import static io.multisplit.spark.Fixtures.refusedAtOnce;
import static io.multisplit.spark.Fixtures.spark;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multisplit.LabelPredictor;
import io.multisplit.MultiSplit;
import io.multisplit.data.Fraction;
import io.multisplit.data.LabelPrediction;
import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.data.TargetDomain;
import io.multisplit.io.model.SavedModel;
import io.multisplit.io.table.Columns;
import io.multisplit.io.table.Table;
import io.multisplit.io.table.TableOptions;
import io.multisplit.io.table.TableReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A file as the command line writes it, with every kind of column. */
class ModelFileTest {
    @TempDir
    static Path folder;

    private static SavedModel saved;

    @BeforeAll
    static void fitWithoutSpark() throws IOException {
        Random random = new Random(1);
        List<String> lines = new ArrayList<>(List.of("id,floor.area,colour,day,seen,new,site,w,y"));
        for (int i = 0; i < 400; i++) {
            LocalDate day = LocalDate.of(2024, 1, 1).plusDays(i);
            double area = random.nextDouble();
            lines.add(String.join(
                    ",",
                    "" + i,
                    "" + area,
                    List.of("red", "green", "blue").get(i % 3),
                    "" + day,
                    day + " 0" + i % 10 + ":30:00",
                    "" + (i % 5 == 0),
                    "" + i % 2,
                    "" + (1 + random.nextDouble()),
                    "" + (area + i % 3 + i / 100.0 + random.nextGaussian())));
        }
        Table table = Table.read(
                Files.write(folder.resolve("t.csv"), lines),
                Columns.target("y").withIds(List.of("id")).withGroup("site").withWeights("w"),
                TableOptions.defaults());
        saved = SavedModel.fit(MultiSplit.builder().splits("random:count=5").build(), table.data())
                .withSchema(table.schema())
                .withDefaults("union", List.of(Fraction.of(1, 3)));
        saved.write(folder.resolve("m.msm"));
    }

    @Test
    void aModelOfLabelsGivesTheirSets() {
        Rows x = Rows.of(IntStream.range(0, 60).mapToObj(i -> new double[] {i}).toArray(double[][]::new))
                .withNames(List.of("x"));
        SavedModel model = SavedModel.fit(
                MultiSplit.builder().splits("random:count=3").build(),
                io.multisplit.data.Dataset.ofLabels(
                        x,
                        IntStream.range(0, 60)
                                .mapToObj(i -> "class " + (i + i % 4 * 5) / 25)
                                .toList()));
        model.write(folder.resolve("labels.msm"));

        Dataset<Row> scored = MultiSplitModel.readFile(spark(), folder + "/labels.msm")
                .setSetCol("labels")
                .transform(spark().range(60).selectExpr("cast(id as double) as x"));

        assertThat(scored.columns()).containsExactly("x", "prediction", "size", "labels");
        List<Row> rows = scored.orderBy("x").collectAsList();
        assertThat(rows.stream()
                        .map(row -> new LabelPrediction<>(row.getString(1), Set.copyOf(row.<String>getList(3)))))
                .containsExactlyElementsOf(LabelPredictor.of(model.predictor()).predict(x));
        assertThat(rows).allMatch(row -> row.getInt(2) == row.getList(3).size()).anyMatch(row -> row.getInt(2) == 2);
    }

    @Test
    void severalGroupColumnsAndAConfidenceAreApplied() {
        Table table = Table.read(
                folder.resolve("t.csv"),
                Columns.target("y")
                        .withFeatures(List.of("new"))
                        .withGroup("colour")
                        .withCuts("floor.area", List.of(0.5)),
                TableOptions.defaults());
        SavedModel model = SavedModel.fit(
                        MultiSplit.builder()
                                .splits("random:count=3")
                                .confidence(0.9)
                                .build(),
                        table.data())
                .withSchema(table.schema())
                .withDefaults("majority", List.of(Fraction.of(0.4)));
        model.write(folder.resolve("promises.msm"));
        MultiSplitModel stage = MultiSplitModel.readFile(spark(), folder + "/promises.msm");
        assertThat(predictions(stage.transform(table())))
                .allMatch(row -> Double.isFinite(row.set().width()))
                .isEqualTo(model.predictor().predictWithPoints(table.data().rows()));
        assertThat(stage.guarantee().confidence()).contains(Fraction.of(0.9));
        assertThatThrownBy(() -> stage.setRule("calibrated").transform(table()))
                .hasMessageContaining("no proof of coverage for one fit");
    }

    @Test
    void theTargetsDomainIsApplied() {
        Dataset<Row> rows = spark().range(20).selectExpr("cast(id as double) as x");
        Rows x = Rows.of(IntStream.range(0, 20).mapToObj(i -> new double[] {i}).toArray(double[][]::new))
                .withNames(List.of("x"));
        TargetDomain counts = TargetDomain.ANY.withMin(0).withIntegers().withTransform(TargetDomain.Transform.LOG1P);
        SavedModel model = SavedModel.fit(
                        MultiSplit.builder().target(counts).build(),
                        io.multisplit.data.Dataset.of(
                                x,
                                IntStream.range(0, 20)
                                        .mapToDouble(i -> i * i % 7)
                                        .toArray()))
                .withDefaults("majority", List.of(Fraction.of(0.4)));
        model.write(folder.resolve("counts.msm"));
        assertThat(MultiSplitModel.readFile(spark(), folder + "/counts.msm")
                        .transform(rows)
                        .orderBy("x")
                        .select("lower", "upper")
                        .collectAsList())
                .map(row -> PredictionSet.of(row.getDouble(0), row.getDouble(1)))
                .allMatch(set -> counts.objection(set.lower()).isEmpty()
                        && counts.objection(set.upper()).isEmpty())
                .isEqualTo(model.predictor().predict(x));
    }

    private static MultiSplitModel model() {
        return MultiSplitModel.readFile(spark(), folder + "/m.msm");
    }

    private static Dataset<Row> table() {
        return spark().read()
                .option("header", true)
                .schema("id int, `floor.area` double, colour string, day date, seen timestamp, new boolean, site long,"
                        + " W double, y double")
                .csv(folder + "/t.csv");
    }

    /** Returns three rows, of which the middle one has another value. */
    private static Dataset<Row> changing(String column, String value) {
        return table().where("id < 3")
                .withColumn(column, functions.expr("if(id = 1, " + value + ", `" + column + "`)"));
    }

    @Test
    void typedColumnsGiveTheBitsOfTheFileReaderAndPassThrough() {
        List<Prediction> expected = new ArrayList<>();
        try (TableReader reader = TableReader.open(folder.resolve("t.csv"), saved.schema(), TableOptions.defaults())) {
            reader.process(block -> saved.predictor().predictWithPoints(block.rows()), expected::addAll);
        }
        MultiSplitModel model = model();
        assertThat(predictions(model.transform(table()))).hasSize(400).isEqualTo(expected);
        assertThat(model.guarantee()).isEqualTo(saved.predictor().guarantee());
        assertThat(model.guarantee().floor()).isEqualTo(Fraction.of(2, 3));
        assertThat(model.warnings()).isEmpty();

        Dataset<Row> odd = table().selectExpr("*", "array(id) twin", "map(id, day) twin", "1 multisplit_0");
        Dataset<Row> bare =
                model.setLowerCol("").setUpperCol("").setIntervalsCol("").transform(odd);
        assertThat(bare.drop("prediction").collectAsList()).isEqualTo(odd.collectAsList());
        assertThat(predictions(model().transform(table().where("id < 0")))).isEmpty();
    }

    /** Spark's calendar and the file reader's have these days; that of java.sql has not. */
    @Test
    void oldDatesAndTimesAreReadAsInAFile() throws IOException {
        Path file = Files.write(
                folder.resolve("old.csv"),
                List.of(
                        "id,floor.area,colour,day,seen,new,site,w,y",
                        "0,0.5,red,1582-10-10,1500-01-01 10:30:00,true,1,1,1"));
        List<Prediction> expected = new ArrayList<>();
        try (TableReader reader = TableReader.open(file, saved.schema(), TableOptions.defaults())) {
            reader.process(block -> saved.predictor().predictWithPoints(block.rows()), expected::addAll);
        }
        Dataset<Row> old =
                spark().read().option("header", true).schema(table().schema()).csv(file.toString());
        assertThat(predictions(model().transform(old))).hasSize(1).isEqualTo(expected);
    }

    @Test
    void warningsReachTheDriver() {
        MultiSplitModel model = model();
        assertThat(predictions(model.transform(changing("site", "7"))).get(1).set())
                .isEqualTo(PredictionSet.wholeLine());
        predictions(model.transform(changing("colour", "'pink'")));
        assertThat(model.warnings())
                .containsExactly(
                        "group '7' was not seen in fitting, so its rows get an infinite interval",
                        "column 'colour' has a category that no training row has: 'pink'");
    }

    @Test
    void invalidCellsNameTheirColumnOrFollowHandleInvalid() {
        Dataset<Row> infinite = changing("floor.area", "double('inf')");
        Dataset<Row> weightless = changing("W", "null");
        Dataset<Row> word = table().where("id < 3").withColumn("new", functions.expr("if(id = 1, 'maybe', 'true')"));
        assertThatThrownBy(() -> predictions(model().transform(infinite)))
                .hasMessageContaining("column 'floor.area' has the missing or non-finite value Infinity");
        assertThatThrownBy(() -> predictions(model().transform(weightless)))
                .hasMessageContaining("column 'w': a weight must be finite");
        assertThatThrownBy(() -> predictions(model().transform(word)))
                .hasMessageContaining("column 'new': 'maybe' is not true or false; correct it, or set handleInvalid");

        List<Prediction> whole = predictions(model().transform(table().where("id < 3")));
        assertThat(predictions(model().setHandleInvalid("skip").transform(infinite.union(weightless))))
                .containsExactly(whole.get(0), whole.get(0), whole.get(2), whole.get(2));
        MultiSplitModel keeping = model().setHandleInvalid("keep");
        assertThat(predictions(keeping.transform(weightless))).containsExactly(whole.get(0), null, whole.get(2));
        assertThat(predictions(keeping.transform(infinite)).get(1)).isNotNull().isNotEqualTo(whole.get(1));
        assertThat(keeping.warnings()).hasSize(2).contains("imputed missing values in column 'floor.area'");
    }

    @Test
    void badFilesAndTablesAreRefusedBeforeAnyJob() {
        Dataset<Row> table = table();
        refusedAtOnce(() -> MultiSplitModel.readFile(spark(), folder + "/none"), "no such file");
        refusedAtOnce(() -> MultiSplitModel.readFile(spark(), folder.toString()), "is a folder");
        refusedAtOnce(() -> MultiSplitModel.readFile(spark(), folder + "/t.csv"), "t.csv: this is not a model file");
        refusedAtOnce(() -> model().writeFile(spark(), folder.toString()), "is a folder");
        refusedAtOnce(() -> model().transform(table.drop("colour")), "'colour'");
        refusedAtOnce(() -> model().transform(table.selectExpr("*", "1 site")), "several columns");
        refusedAtOnce(() -> model().setRule("subsample").transform(table), "no proof");
        refusedAtOnce(() -> model().setFeaturesCol("features").transform(table), "group or weight");
    }
}
