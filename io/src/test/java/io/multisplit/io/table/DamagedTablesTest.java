package io.multisplit.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.data.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.junit.jupiter.api.Named;

/** Damage ends in a result or an input error, and in the same one on any number of threads. */
@Tag("slow")
class DamagedTablesTest {
    private static final List<Named<byte[]>> FORMS = FormsTest.forms();
    private static final List<String> PIECES = List.of(
            "\"",
            ",",
            ";",
            "\t",
            "\n",
            "\r",
            "\0",
            " ",
            ".",
            "-",
            "e",
            "y",
            "NA",
            "9999999999",
            "é",
            "sep=",
            "/",
            ":",
            "\uFEFF");

    private Path file;
    private Schema schema;

    @BeforeProperty
    void learn() throws IOException {
        file = Files.writeString(Files.createTempFile("damaged", ""), FormsTest.CLEAN);
        schema = Table.read(file, TableFixture.Y.withGroup("city"), TableFixture.DEFAULTS)
                .schema();
    }

    @AfterProperty
    void clean() throws IOException {
        Files.delete(file);
    }

    @Property(seed = "1", tries = 1500)
    void damagedFiles(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        check(damage(FORMS.get(random.nextInt(FORMS.size())).getPayload(), random));
    }

    /** The checksums would catch most damage to the file, so this damages the XML before it is packed. */
    @Property(seed = "2", tries = 150)
    void damagedWorkbooks(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Map<String, String> parts =
                new Xlsx().sheet("data", FormsTest.CLEAN.replace(',', '|')).parts();
        String part =
                random.nextBoolean() ? "xl/s1.xml" : List.copyOf(parts.keySet()).get(random.nextInt(parts.size()));
        parts.put(part, new String(damage(TableFixture.utf8(parts.get(part)), random), StandardCharsets.UTF_8));
        check(Xlsx.zip(parts));
    }

    @Property(seed = "3", tries = 600)
    void damagedArff(@ForAll long seed) throws IOException {
        check(damage(TableFixture.utf8(ArffTest.WHOLE), new Random(seed)));
    }

    /** Bytes change in place, since any shift would only spoil the offsets. Some files have no checksums to hide behind. */
    @Property(seed = "4", tries = 500)
    void damagedParquet(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String name =
                List.of("snappy", "zstd-v2", "gzip-legacy", "lz4raw", "plain").get(random.nextInt(5));
        byte[] bytes = Files.readAllBytes(ParquetTest.FILES.resolve(name + ".parquet"));
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
        }
        Files.write(file, bytes);
        assertSameOutcome(TableFixture.Y);
    }

    @Property(seed = "5", tries = 400)
    void damagedFilesWithoutAHeader(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String rows = FormsTest.CLEAN.substring(FormsTest.CLEAN.indexOf('\n') + 1);
        Files.write(file, damage(TableFixture.utf8(random.nextBoolean() ? rows : rows.replace(",", "  ")), random));
        assertSameOutcome(Columns.target("6"));
    }

    private static byte[] damage(byte[] whole, Random random) {
        byte[] bytes = whole;
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
            int at = random.nextInt(bytes.length + 1);
            int kind = random.nextInt(10);
            int resume = Math.min(bytes.length, kind == 0 ? bytes.length : at + random.nextInt(3));
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            out.write(bytes, 0, at);
            if (kind == 1) {
                resume = random.nextInt(bytes.length + 1);
            } else if (kind == 2) {
                out.write(random.nextInt(256));
            } else if (kind > 3) {
                out.writeBytes(TableFixture.utf8(PIECES.get(random.nextInt(PIECES.size()))));
            }
            out.write(bytes, resume, bytes.length - resume);
            bytes = out.toByteArray();
        }
        return bytes;
    }

    private void check(byte[] bytes) throws IOException {
        Files.write(file, bytes);
        assertSameOutcome(TableFixture.Y);
    }

    private void assertSameOutcome(Columns columns) {
        assertThat(outcomes(columns, TableFixture.DEFAULTS.withThreads(2)))
                .isEqualTo(outcomes(columns, TableFixture.DEFAULTS.withThreads(1)));
    }

    private List<Object> outcomes(Columns columns, TableOptions options) {
        return List.of(
                outcome(() -> TableFixture.lines(Table.read(file, columns, options))),
                outcome(() -> TableFixture.stream(file, schema, options)));
    }

    private Object outcome(Supplier<Object> reading) {
        try {
            return reading.get();
        } catch (InputException e) {
            assertThat(e.getMessage()).contains(file.toString()).doesNotContainPattern("\\p{Cntrl}");
            return e.getMessage();
        }
    }
}
