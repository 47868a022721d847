package io.multisplit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractStringAssert;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the HTML page says, and in which order. In these data the noise grows with the column {@code risk} alone. */
class ReportPageTest {
    @TempDir
    Path folder;

    private Path train;
    private String printed = "";

    @BeforeEach
    void writeTrainingRows() throws IOException {
        train = table("train.csv", 600, 1);
    }

    private Path table(String name, int rows, long seed) throws IOException {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder("name,x,risk,town,y\n");
        for (int row = 1; row <= rows; row++) {
            double x = random.nextGaussian();
            double risk = random.nextDouble();
            text.append("<b>" + row + "," + x + "," + risk + "," + (random.nextBoolean() ? "Ely" : "Rye") + ","
                    + (3 * x + (0.2 + 5 * risk) * random.nextGaussian()) + "\n");
        }
        return Files.writeString(folder.resolve(name), text);
    }

    private String page(Path test, String flags) throws IOException {
        Path page = folder.resolve("r.html");
        printed = Run.of(
                        "predict --target y --id name --split random:count=3 --train {} --test {} --report {} " + flags,
                        train,
                        test,
                        page)
                .ok()
                .out();
        return Files.readString(page);
    }

    @Test
    void anEvaluationNamesTheRowsByTheirIdsButDoesNotNeedThem() throws IOException {
        Path page = folder.resolve("r.html");
        Path test = table("test.csv", 30, 2);
        String command = "evaluate --target y --id name --split random:count=3 --train {} --test {} --report {}";

        Run.of(command, train, test, page).ok();
        assertThat(Files.readString(page)).contains("&#60;b&#62;30<");

        Files.writeString(test, Files.readString(test).replaceFirst("name", "other"));
        Run.of(command, train, test, page).ok();
        assertThat(Files.readString(page)).contains("<table").doesNotContain("&#60;b&#62;");
    }

    /** Returns the cells of the first table after a heading. */
    private static List<List<String>> tableAfter(String page, String heading) {
        int start = page.indexOf(">" + heading + "</h");
        assertThat(start).as(heading).isPositive();
        return Pattern.compile("<tr>")
                .splitAsStream(page.substring(start, page.indexOf("</table>", start)))
                .skip(2)
                .map(line -> Pattern.compile("<td[^>]*>([^<]*)")
                        .matcher(line)
                        .results()
                        .map(cell -> cell.group(1))
                        .toList())
                .toList();
    }

    /** AssertJ's own check of a subsequence takes many seconds on a long page. */
    private static AbstractStringAssert<?> assertInOrder(String page, String... parts) {
        assertThat(Stream.of(parts).map(page::indexOf).toList())
                .doesNotContain(-1)
                .isSorted();
        return assertThat(page);
    }

    @Test
    void theAnswerComesFirstAndTheRowsAreThoseOfTheResults() throws IOException {
        Path test = table("test.csv", 200, 2);
        String page = page(test, "--alpha 0.3");
        List<Map<String, String>> truths = Run.parse(Files.readString(test));
        List<Map<String, String>> sets = Run.parse(printed);
        List<List<String>> lines = tableAfter(page, "The rows");

        assertThat(lines).hasSize(200);
        int covered = 0;
        for (int row = 0; row < 200; row++) {
            double y = Double.parseDouble(truths.get(row).get("y"));
            double lower = Double.parseDouble(sets.get(row).get("lower"));
            double upper = Double.parseDouble(sets.get(row).get("upper"));
            String[] ends = lines.get(row).get(3).split(" to ", -1);
            assertThat(lines.get(row).get(1)).isEqualTo("&#60;b&#62;" + (row + 1));
            assertThat(Double.parseDouble(ends[0])).isBetween(lower - 0.01, lower);
            assertThat(Double.parseDouble(ends[1])).isBetween(upper, upper + 0.01);
            assertThat(lines.get(row).get(6)).isEqualTo(lower <= y && y <= upper ? "yes" : "no");
            covered += lower <= y && y <= upper ? 1 : 0;
        }
        assertInOrder(
                        page,
                        String.format(Locale.ROOT, "hold the true y for %.1f%% of the 200 test rows", covered / 2.0),
                        "at least 70%",
                        "<h2>The rows",
                        "<h2>Kinds of row that are covered badly",
                        "<h2>The widest intervals",
                        "<h2>How the splits vote",
                        "<h2>What is proven")
                .doesNotContain("<b>", "Only the first");
    }

    @Test
    void aLongFileIsListedInPartButSearchedWholeForItsWidestRows() throws IOException {
        String page = page(table("test.csv", 6000, 2), "--score normalized");

        assertThat(page).contains("Only the first 1,000 of 6,000 rows", "a random sample of 2,000 rows");
        assertThat(tableAfter(page, "The rows")).hasSize(1000).last().satisfies(line -> assertThat(line)
                .startsWith("1000"));
        assertThat(tableAfter(page, "The widest intervals").stream().map(line -> line.get(0)))
                .containsExactlyElementsOf(Run.parse(printed).stream()
                        .sorted(Comparator.comparingDouble(row -> -Double.parseDouble(row.get("width"))))
                        .limit(10)
                        .map(row -> row.get("row"))
                        .toList());
        assertThat(tableAfter(page, "Features that go with wide intervals").get(0))
                .startsWith("risk");
    }

    @Test
    void oneWidthForAllRowsCoversTheNoisyOnesBadly() throws IOException {
        String page = page(table("test.csv", 2000, 2), "--rule single");

        List<String> worst =
                tableAfter(page, "Kinds of row that are covered badly").get(0);
        assertThat(worst).endsWith("no").first().asString().matches("risk in \\[0\\.[89].*");
        assertThat(page)
                .contains("clearly short of the guaranteed 90%", "All have the same width")
                .doesNotContain("Features that go");
    }

    @Test
    void onlyAWarningThatUnderminesTheAnswerIsRed() throws IOException {
        Path odd = Files.writeString(folder.resolve("odd.csv"), "name,x,risk,town\na,0,0.5,Wick\n");

        assertInOrder(page(train, ""), "Read the warning below", "<p class=\"warning\">", "<h2>The rows");
        assertInOrder(
                        page(odd, "--output " + folder.resolve("sets.xls")),
                        "<p class=\"caution\">",
                        "Wick",
                        "<summary>1 minor warning",
                        "will hold CSV",
                        "<h2>The rows")
                .doesNotContain("class=\"warning\"", "Read the warning below");
    }

    @Test
    void thePolicyAllowsTheOneScriptByItsHash() throws IOException, NoSuchAlgorithmException {
        String page = page(table("test.csv", 3, 2), "");
        String script = page.substring(page.indexOf("<script>") + "<script>".length(), page.indexOf("</script>"));
        String hash = Base64.getEncoder()
                .encodeToString(MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8)));

        assertThat(page)
                .containsOnlyOnce("<script")
                .contains("default-src 'none'", "script-src 'sha256-" + hash + "'\"");
    }
}
