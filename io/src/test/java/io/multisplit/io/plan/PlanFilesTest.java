package io.multisplit.io.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.multisplit.FittedSplits;
import io.multisplit.Internals;
import io.multisplit.MultiSplit;
import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.SplitStrategy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlanFilesTest {
    private static final String PLAN = """
            {"groups": [
              {"count": 3},
              // a grid
              {"calibration": [10, "1/4"], "count": 2, "learner": "ridge:penalty=1", "score": ["signed", "normalized"]}
            ]}
            """;
    private static final Dataset DATA = Dataset.of(
            IntStream.range(0, 80).mapToObj(i -> new double[] {i}).toArray(double[][]::new),
            new Random(1).doubles(80).toArray());

    private static <T> T reading(byte[] bytes, Function<Path, T> reader) {
        try {
            Path file = Files.write(Files.createTempFile("plan", ".txt"), bytes);
            try {
                return reader.apply(file);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static <T> T reading(String text, Function<Path, T> reader) {
        return reading(text.getBytes(StandardCharsets.UTF_8), reader);
    }

    private static FittedSplits fitPlan(Path file) {
        MultiSplit.Builder builder = MultiSplit.builder().threads(1);
        PlanFile.read(file).forEach(builder::group);
        return builder.build().fit(DATA);
    }

    private static List<List<Integer>> calibrationRows(SplitStrategy splits) {
        return Internals.ensemble(
                        MultiSplit.builder().splits(splits).threads(1).build().fit(DATA))
                .splits()
                .stream()
                .map(split -> Arrays.stream(split.scores().rows()).boxed().toList())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void listsMakeAGridInAnyEncoding(String charset) {
        for (String mark : List.of("", "\uFEFF")) {
            FittedSplits fitted = reading(
                    (mark + PLAN.replace("\n", "\r\n")).getBytes(Charset.forName(charset)), PlanFilesTest::fitPlan);
            assertThat(fitted.summary(DATA.rows(), Fraction.of(0.5)))
                    .extracting(group ->
                            group.count() + " " + group.learner() + " " + group.score() + " " + group.calibrationRows())
                    .containsExactly(
                            "3 ridge absolute 40.0",
                            "2 ridge:penalty=1 signed 10.0",
                            "2 ridge:penalty=1 signed 20.0",
                            "2 ridge:penalty=1 normalized 10.0",
                            "2 ridge:penalty=1 normalized 20.0");
            assertThat(calibrationRows(reading(
                            (mark + " 1 3\t2 \r\n\r\n80,4\r").getBytes(Charset.forName(charset)), SplitFile::read)))
                    .containsExactly(List.of(0, 2, 1), List.of(79, 3));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "[{\"lerner\": \"ridge\"}] | line 1, column 3: unknown key 'lerner' (did you mean 'learner'?)",
                "[{\"learner\": \"rigde\"}] | column 14: unknown learner 'rigde'",
                "[{\"count\": 1.5}] | count must be a whole number",
                "[{\"count\": 99999999999999999999}] | count must be a whole number",
                "[{\"count\": 0}] | from 1 to 100000",
                "[{\"count\": 60000}, {\"count\": 60000}] | from 1 to 100000",
                "[{\"count\": 1, \"count\": 2}] | Duplicate field 'count'",
                "[{\"calibration\": 2.5}] | a whole number of rows",
                "[{\"score\": []}] | is empty",
                "[{\"score\": [[\"absolute\"]]}] | or a list of them",
                "[{\"count\": 1} | not valid JSON",
                "[] | no groups",
                "{\"splits\": []} | a plan is",
                "{\"groups\": [{}], \"seed\": 1} | unknown key 'seed'",
                "{\"groups\": [{}]} {} | nothing may follow",
                "{\"min\": \"low\", \"groups\": [{}]} | min must be a number"
            })
    void aFaultyPlanIsRefused(String text, String words) {
        assertThatThrownBy(() -> reading(text, PlanFilesTest::fitPlan))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void textGivesTheSameFitAsAFileAndErrorsNameTheirLine() {
        MultiSplit.Builder builder = MultiSplit.builder().threads(1);
        PlanFile.parse(PLAN, Catalog.load()).forEach(builder::group);
        Fraction level = Fraction.of(1, 2);
        assertThat(builder.build().fit(DATA).summary(DATA.rows(), level))
                .hasSize(5)
                .isEqualTo(reading(PLAN, PlanFilesTest::fitPlan).summary(DATA.rows(), level));
        assertThatThrownBy(() -> PlanFile.parse("[\n{\"cuont\": 3}]", Catalog.load()))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("the plan, line 2, column 2: ");
    }

    @Test
    void deepNestingAndHugeGridsAreRefused() {
        String many = "[" + "\"absolute\",".repeat(1000) + "]";
        assertThatThrownBy(() -> reading("[".repeat(1_000_000), PlanFile::read))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("column 2");
        assertThatThrownBy(() -> reading(
                        "[{\"score\":" + many + ",\"learner\":" + many.replace("absolute", "ridge") + "}]",
                        PlanFile::read))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("from 1 to 100000");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 x | line 1, column 3: 'x'",
                "0 1 | '0' is not a row number",
                "1.5 | '1.5'",
                "1 81 | no row 81",
                "2 2 | row 2 twice",
                "; | no splits"
            })
    void aFaultySplitFileIsRefused(String text, String words) {
        assertThatThrownBy(() -> calibrationRows(reading(text, SplitFile::read)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void aSplitFileKeepsItsMeaningWhenRowsAreLeftOut() {
        assertThat(calibrationRows(reading("1 2 3 82", SplitFile::read).without(List.of(2, 50))))
                .containsExactly(List.of(0, 1, 79));
    }

    @Tag("slow")
    @Property(tries = 1000, seed = "1")
    void damageGivesAResultOrAnInputError(@ForAll long seed, @ForAll boolean plan) {
        Random random = new Random(seed);
        byte[] bytes = (plan ? PLAN : "1 2 3\n4 5 66\n").getBytes(StandardCharsets.UTF_8);
        for (int change = random.nextInt(3); change >= 0; change--) {
            bytes[random.nextInt(bytes.length)] =
                    random.nextBoolean() ? bytes[random.nextInt(bytes.length)] : (byte) random.nextInt();
        }
        byte[] damaged = random.nextInt(4) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
        Throwable thrown = catchThrowable(
                () -> reading(damaged, file -> plan ? fitPlan(file) : calibrationRows(SplitFile.read(file))));
        assertThat(thrown == null || thrown instanceof InputException)
                .as("%s", thrown)
                .isTrue();
    }
}
