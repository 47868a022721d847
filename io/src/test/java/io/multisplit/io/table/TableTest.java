package io.multisplit.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.data.Rows;
import io.multisplit.io.table.internal.source.TableLimits;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The roles and kinds of a training file's columns, and the files that are refused. */
class TableTest extends TableFixture {
    private static final String ROLES = """
            key,x,Site,w,patient,y
            a,1,1,0.5,9007199254740993,10
            b,2,1.0,2,9007199254740992,20
            c,3,,0,07,30
            d,4,2,1,7.0,40
            """;

    private static String table(String header, int rows, IntFunction<String> row) {
        return header + "\n" + IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n"));
    }

    @Test
    void attachesTheRoles() {
        Columns columns =
                Y.withIds(List.of("KEY")).withGroup(" site").withWeights("w").withCluster("patient");
        Table table = read(ROLES, columns, DEFAULTS);
        Rows rows = table.data().rows();
        assertThat(rows.names()).containsExactly("x", "Site");
        assertThat(IntStream.range(0, 4).mapToObj(rows::group)).containsExactly("1", "1", "", "2");
        assertThat(IntStream.range(0, 4).mapToObj(rows::cluster))
                .containsExactly("9007199254740993", "9007199254740992", "7", "7");
        assertThat(IntStream.range(0, 4).mapToObj(rows::weight)).containsExactly(0.5, 2.0, 0.0, 1.0);
        assertThat(table.schema().ids()).containsExactly("key");
        assertThat(table.schema().inputColumns()).containsExactly("x", "Site", "w");
    }

    @Test
    void selectsFeatures() {
        Columns some = Y.withFeatures(List.of("w", "x")).withGroup("Site");
        assertThat(read(ROLES, some, DEFAULTS).schema().featureNames()).containsExactly("w", "x", "Site");
        Table table = read(ROLES, some.withExclude(List.of("site")), DEFAULTS);
        assertThat(table.schema().featureNames()).containsExactly("w", "x");
        assertThat(table.data().rows().hasGroups()).isTrue();
    }

    @Test
    void refusesBadRoles() {
        assertRefused(() -> read(ROLES, Columns.target("patients"), DEFAULTS), "line 1", "did you mean 'patient'");
        assertRefused(() -> read(ROLES, Y.withExclude(List.of("z")), DEFAULTS), "unknown excluded column 'z'");
        assertRefused(() -> read(ROLES, Y.withFeatures(List.of("y")), DEFAULTS), "'y' is the target");
        assertRefused(() -> read(ROLES, Y.withGroup("y"), DEFAULTS), "'y' is the target");
        assertRefused(() -> read(ROLES, Y.withWeights("y"), DEFAULTS), "'y' is the target");
        assertRefused(() -> read(ROLES, Y.withCluster("Site"), DEFAULTS), "line 4, column 3", "cluster is missing");
        assertRefused(() -> read(ROLES, Y.withWeights("Site"), DEFAULTS), "line 4, column 3", "not a valid weight");
        assertRefused(() -> read("x,w,y\n1,-1,1\n", Y.withWeights("w"), DEFAULTS), "'-1' is not a valid weight");
        assertRefused(
                () -> read(ROLES, Columns.target("key").withLabels(false), DEFAULTS),
                "line 2, column 1",
                "not a number");
        assertRefused(
                () -> read(ROLES, Y.withFeatures(List.of("key")), DEFAULTS), "'key'", "TableOptions.withCategorical");
    }

    @Test
    void prefersExactNamesAndTellsDuplicatesApart() {
        assertThat(lines(read("Y,y\n1,2\n"))).containsExactly("1 [1.0] 2.0");
        assertRefused(() -> read("y,y,x\n1,2,3\n"), "columns 1 and 2", "'y'");
        assertThat(stream("x,x\n4,5\n", read("x,x,y\n1,2,3\n")).rows()).containsExactly("1 [4.0, 5.0] NaN");
        assertThat(stream("x,x\n4,b\n", read("x,x,y\n1,a,3\n")).rows()).containsExactly("1 [4.0] NaN");
        assertThat(lines(read("x,x,z,y\n1,2,3,4\n", Y.withExclude(List.of("x")), DEFAULTS)))
                .containsExactly("1 [3.0] 4.0");
    }

    @Test
    void countsRowsWithoutATarget() {
        Table table = read(table("x,y", 5000, i -> (i == 7 ? "\n,\n" : "") + i + "," + (i % 2000 == 9 ? "NA" : "1")));
        assertThat(table.leftOutRows()).containsExactly(10, 2010, 4010);
        assertThat(table.data().size()).isEqualTo(4997);
        assertThat(table.notes()).containsExactly("left out 3 rows without a target (first: data row 10)");
    }

    @Test
    void sortsCategoriesWhateverTheRowOrder() {
        Table table = read("c,c=b,y\nb,0,1\nNA,0,2\na,0,3\nb,0,4\n1.0,0,5\n");
        assertThat(table.schema().featureNames()).containsExactly("c=1", "c=a", "c=b'", "c=b");
        assertThat(lines(table)).startsWith("1 [0.0, 0.0, 1.0, 0.0] 1.0", "2 [NaN, NaN, NaN, 0.0] 2.0");
        assertThat(read("c,c=b,y\n1,0,5\nb,0,4\na,0,3\nNA,0,2\nb,0,1\n").schema())
                .isEqualTo(table.schema());
    }

    @Test
    void makesCategoriesOnRequest() {
        Table table = read("c;y\n1,5;0\n2;0\n1,50;0\nmany;0\n", Y, DEFAULTS.withCategorical(List.of("C")));
        assertThat(table.schema().featureNames()).containsExactly("c=1.5", "c=2", "c=many");
        assertThat(stream("c\n1.5\n", table).rows()).containsExactly("1 [1.0, 0.0, 0.0] NaN");
        assertThat(read("g,y\n1,0\n2,0\n1,0\nA,0\n", Y.withGroup("g"), DEFAULTS)
                        .schema()
                        .featureNames())
                .containsExactly("g=1", "g=2", "g=A");
    }

    @Test
    void leavesOutIdentifiersButNoRealFeature() {
        Table table = read(table(
                "id,customerId,index,name,note,blank,year,humid,store_id,price index,drive,version,y",
                30,
                i -> String.join(
                        ",",
                        List.of(
                                "" + (500 + 3 * i),
                                "" + i,
                                "" + i,
                                "P" + i,
                                "some text " + i % 20,
                                "",
                                "" + (1990 + i),
                                "" + i,
                                "" + i % 4,
                                "" + i,
                                i % 2 == 0 ? "2WD" : "4WD",
                                "1.2.10",
                                "1"))));
        assertThat(table.schema().inputColumns())
                .containsExactly("year", "humid", "store_id", "price index", "drive", "version");
        assertThat(String.join("\n", table.notes()))
                .contains(
                        "'id', 'customerId', 'index': an identifier", "'name', 'note': too many", "'blank': no values")
                .contains("'drive', 'version' as categories");
        assertThat(read("id,y\n1,1\n2,2\n", Y.withFeatures(List.of("id")), DEFAULTS)
                        .schema()
                        .featureNames())
                .containsExactly("id");
    }

    @Test
    void seesMeasurementsBehindAFrequentWord() {
        Table table = read(table("x,y", 100, i -> (i % 4 == 0 ? i + ".5" : "low") + ",1"));
        assertThat(table.data().rows().column(0)).startsWith(0.5, Double.NaN);
        assertThat(table.warnings()).singleElement().asString().contains("line 3", "withMissing(List.of(\"low\"))");
    }

    @Test
    void leavesOutRowsOfTotals() {
        Table table = read("name,x,y\na,1,2\nq,1,\nb,NA,3\nTotal,NA,5\n", Y.withGroup("name"), DEFAULTS);
        assertThat(table.data().targets()).containsExactly(2, 3);
        assertThat(table.leftOutRows()).containsExactly(2, 4);
        assertThat(table.notes()).contains("1 missing value will be imputed, in 'x'");
        assertThat(table.warnings()).singleElement().asString().contains("1 row of totals", "line 5");
        assertThat(read(table("x,y", 12, i -> "1,2.5") + "\n12,30").leftOutRows())
                .containsExactly(13);
        assertThat(read("name,x,y\na,1,2\nb,2,3\nAverage,1.5,2.5\n").leftOutRows())
                .containsExactly(3);
        assertThat(read(table("c,x,y", 3000, i -> i % 3 < 2 ? "a,1,2" : "a Total,2,4"))
                        .leftOutRows())
                .hasSize(1000);
    }

    @Test
    void keepsRowsThatOnlyLookLikeTotals() {
        assertThat(read("x,y\n1,1\n2,2\n3,3\n").data().size()).isEqualTo(3);
        assertThat(read("kind,x,y\nsum,1,2\nsum,2,3\nsum,3,4\n").data().size()).isEqualTo(3);
        Random random = new Random(3);
        Table hips = read(table(
                "surgery,x,y",
                200,
                i -> (random.nextBoolean() ? "Total," : "Partial,") + random.nextInt(3) + "," + random.nextInt(4)));
        assertThat(hips.leftOutRows()).isEmpty();
        assertThat(hips.warnings()).isEmpty();
        Table firms = read("firm,x,y\nShell,1,7\nTotal,5,2\nBP,2,4\n");
        assertThat(firms.data().size()).isEqualTo(3);
        assertThat(firms.warnings()).singleElement().asString().contains("line 3", "was kept");
    }

    @Test
    void warnsOfLabelsThatDifferInCaseOrSpacing() {
        assertThat(read("c,y\nRed,1\nred,2\nred,3\n").warnings())
                .singleElement()
                .asString()
                .contains("'Red' and 'red'");
        assertThat(read("c,y\na b,1\na  b,2\na b,3\n").warnings()).hasSize(1);
        assertThat(read("c,y\na ,1\n a,2\nb,3\n").schema().featureNames()).containsExactly("c=a", "c=b");
    }

    @Test
    void makesNumbersOnRequest() {
        TableOptions numeric = DEFAULTS.withNumeric(List.of("id", "when", "c"));
        assertThat(lines(read("id,when,c,y\n1,20240101,4,0\n2,20240102,e,0\n3,20240103,4,0\n", Y, numeric)))
                .startsWith("1 [1.0, 2.0240101E7, 4.0] 0.0", "2 [2.0, 2.0240102E7, NaN] 0.0");
        assertRefused(() -> read("id,when,c,y\n1,1,1,1\n", Y, numeric.withCategorical(List.of("c"))), "choose one");
    }

    @Test
    void keepsLabelsThatRepeatAsCategories() {
        assertThat(read("c,d,y\n2024Q1,<5,1\n2024Q2,65+,2\n2024Q1,<5,3\n")
                        .schema()
                        .featureNames())
                .containsExactly("c=2024Q1", "c=2024Q2", "d=65+", "d=<5");
    }

    @Test
    void refusesRowsThatMayHaveSlipped() {
        assertRefused(() -> read("x,z,y\n1,2,3\n4,5"), "line 3", "2 cells", "cut short");
        assertRefused(() -> read("x,y,z\n1,2,\n1,234,5,\n"), "line 3", "4 cells", "quotes");
        assertRefused(() -> read("id,x,y\n1,2,5,3\n2,3,5,4\n"), "line 2", "4 cells");
        assertRefused(() -> read("x,y\n\"a\nb\",1\n\"c,2\nd,3\n"), "line 4", "never closed");
        assertRefused(() -> read("x,y\n1,1\n\"c\"d,2\n"), "line 3", "closing quote");
        assertThat(read("x,y\n5\" pipe,1\n5\" pipe,2\n").schema().featureNames())
                .containsExactly("x=5\" pipe");
    }

    @Test
    void refusesWhatIsNoTable() {
        assertRefused(() -> read(""), "is empty");
        assertRefused(() -> read("x,y\n"), "no rows");
        assertRefused(() -> read("x,y\n1,\n"), "no rows with a value for 'y'");
        assertRefused(() -> read("y\n1\n"), "no column to learn from");
        assertRefused(() -> read("1,2\n3,4\n"), "name the columns by number");
        assertRefused(() -> read("PAR1\u0015"), "Parquet");
        assertRefused(() -> read("ab\u0001\u0002\0\0\0\0zzzzzzzzzzzzzzzzzzzz"), "not a text table");
        assertRefused(() -> Table.read(folder, Y, DEFAULTS), "folder");
        assertRefused(() -> Table.read(folder.resolve("absent"), Y, DEFAULTS), "absent", "no such file");
        byte[] packed = gzip(utf8(ROLES));
        assertRefused(() -> Table.read(file(Arrays.copyOf(packed, packed.length - 4)), Y, DEFAULTS), "cut short");
    }

    @Test
    void keepsControlCharactersOutOfMessages() {
        assertThat(read("x\u001B[2J,y\n1,1\n\u001B]0;z,2\n").warnings())
                .singleElement()
                .asString()
                .contains("'x?[2J' has '?]0;z'", "withMissing(List.of(\"\\033]0;z\"))")
                .doesNotContain("\u001B");
    }

    @Tag("slow")
    @Test
    void holdsItsLimits() {
        assertRefused(() -> read("x,".repeat(TableLimits.COLUMNS) + "y\n"), "100000 columns");
        String cell = "a".repeat(TableLimits.CELL_BYTES + 1);
        assertRefused(() -> read("x,y\n1,1\n" + cell + ",1\n"), "line 3", "1 MB");
        assertRefused(() -> read("x,y\n1,1\n\"" + cell + "\",1\n"), "line 3", "1 MB");
        assertRefused(() -> read("x,y\n1,1\n\"" + cell.repeat(17)), "line 3", "16 MB");
        assertRefused(() -> read(cell.repeat(17)), "line 1");
        Path blank = file(gzip(utf8("x,y\n1,2\n" + "\n".repeat(6_000_000))));
        assertRefused(() -> Table.read(blank, Y, DEFAULTS), "5000000 lines without a value");
        assertRefused(
                () -> read(table("c,y", 10_001, i -> i + ",1"), Y, DEFAULTS.withCategorical(List.of("c"))),
                "10000 categories");
    }

    @Tag("slow")
    @Test
    void readsAVeryWideTable() {
        String header =
                IntStream.range(0, 60_000).mapToObj(i -> "gene" + i + ",").collect(Collectors.joining());
        Table table = read(table(header + "y", 3, i -> (i + ".123456789,").repeat(60_000) + "1"));
        assertThat(table.data().rows().column(59_999)).containsExactly(0.123456789, 1.123456789, 2.123456789);
    }
}
