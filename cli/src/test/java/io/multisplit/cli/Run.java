package io.multisplit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One command, run in this JVM. */
record Run(int code, String out, String err) {
    static final String TRAIN = "../examples/data/train.csv";
    static final String TEST = "../examples/data/test.csv";
    static final String EXAMPLE = " --train " + TRAIN + " --target price --test " + TEST + " ";

    private static final Pattern CELL = Pattern.compile("(?:^|,)(?:\"((?:[^\"]|\"\")*+)\"|([^,]*))");

    /** Splits a command at spaces. Each {} stands for one of the values, which may hold spaces themselves. */
    static Run of(String command, Object... values) {
        return on(false, command, values);
    }

    static Run on(boolean terminal, String command, Object... values) {
        Iterator<Object> next = List.of(values).iterator();
        String[] args = Pattern.compile(" +")
                .splitAsStream(command.strip())
                .filter(word -> !word.isEmpty())
                .map(word ->
                        word.contains("{}") ? word.replace("{}", next.next().toString()) : word)
                .toArray(String[]::new);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        int code = Main.run(
                new Terminal(out, new PrintStream(err, true, StandardCharsets.UTF_8), terminal, terminal), args);
        Thread.currentThread().setContextClassLoader(loader);
        return new Run(code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    /** Returns a public data set, or skips the test if none are at hand. */
    static Path data(String name) {
        String folder = System.getenv("MULTISPLIT_DATA");
        org.junit.jupiter.api.Assumptions.assumeTrue(folder != null, "MULTISPLIT_DATA is not set");
        assertThat(Path.of(folder, name)).exists();
        return Path.of(folder, name);
    }

    static List<Map<String, String>> parse(String csv) {
        List<List<String>> lines = csv.lines()
                .map(line -> CELL.matcher(line)
                        .results()
                        .map(cell -> cell.group(1) == null
                                ? cell.group(2)
                                : cell.group(1).replace("\"\"", "\""))
                        .toList())
                .toList();
        List<String> header = lines.get(0);
        return lines.stream()
                .skip(1)
                .map(cells ->
                        IntStream.range(0, header.size()).boxed().collect(Collectors.toMap(header::get, cells::get)))
                .toList();
    }

    /** Returns the numbers in a text, such as the ends of a set. */
    static double[] numbers(String text) {
        return Pattern.compile("-?(inf|\\d[\\d.eE+-]*)")
                .matcher(text)
                .results()
                .mapToDouble(end -> Double.parseDouble(end.group().replace("inf", "Infinity")))
                .toArray();
    }

    Run ok() {
        assertThat(code).as(err).isZero();
        return this;
    }

    List<Map<String, String>> rows() {
        return parse(ok().out);
    }

    List<String> column(String name) {
        return rows().stream().map(row -> row.get(name)).toList();
    }

    double number(int row, String name) {
        return Double.parseDouble(rows().get(row).get(name));
    }

    void refused(String... words) {
        assertThat(code).as(err).isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err).contains("error: ").contains(words).doesNotContain("\tat ");
    }
}
