package io.multisplit.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Has Maven resolve our libraries for projects that import the BOM, and so inherit none of our parent's versions. */
@Tag("slow")
class OutsideProjectIT {
    private static final String VERSION = System.getProperty("version");
    private static final List<String> LIBRARIES =
            List.of("core", "io", "trees", "quantile-regression", "backend-tribuo", "backend-dl4j");

    /** Each project is named after the modules that it declares, in their order. */
    static final List<String> PROJECTS = List.of(
            "core",
            "io",
            "backend-tribuo",
            "backend-dl4j",
            "io_quantile-regression",
            "io_backend-dl4j",
            "backend-dl4j_io",
            "backend-tribuo_backend-dl4j_io");

    @TempDir
    static Path folder;

    private static Shell shell;

    @BeforeAll
    static void resolve() throws IOException {
        shell = new Shell(folder);
        // A scratch repository takes our artifacts. It links to the user's for all others, to save their download.
        Path repository = folder.resolve("repository");
        Path users = Path.of(System.getProperty("repository"));
        linkAllBut("io", users, repository);
        linkAllBut("multisplit", users.resolve("io"), repository.resolve("io"));
        publish(repository, "parent", Shell.ROOT.resolve("pom.xml"), ".pom");
        publish(repository, "bom", Shell.ROOT.resolve("bom/pom.xml"), ".pom");
        for (String library : LIBRARIES) {
            Path module = Shell.ROOT.resolve(library);
            publish(repository, library, module.resolve("pom.xml"), ".pom");
            publish(
                    repository,
                    library,
                    module.resolve("target/multisplit-" + library + "-" + VERSION + ".jar"),
                    ".jar");
        }
        for (String project : PROJECTS) {
            Files.writeString(
                    Files.createDirectory(folder.resolve(project)).resolve("pom.xml"),
                    pom(project, dependencies(project)));
        }
        Files.writeString(
                folder.resolve("pom.xml"),
                pom(
                        "all",
                        "<packaging>pom</packaging><modules>" + each(PROJECTS, "<module>%s</module>") + "</modules>"));
        shell.run("""
                MAVEN_OPTS=-XX:TieredStopAtLevel=1 mvn --batch-mode --quiet -Dmaven.repo.local="$PWD/repository" \\
                  org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath -Dmdep.outputFile=class-path >&2
                """).ok();
        writeWorkbook(folder.resolve("houses.xlsx"));
    }

    /** JUnit would log a warning for each link that it has to remove itself. */
    @AfterAll
    static void unlink() {
        shell.run("find repository -type l -delete").ok();
    }

    @ParameterizedTest
    @FieldSource("PROJECTS")
    void itGetsTheReleasesThatWeTestAndShip(String project) throws IOException {
        Set<String> shipped =
                shell.run("ls \"$INSTALLED/lib\"").ok().out().lines().collect(Collectors.toSet());
        List<String> resolved = Arrays.stream(Files.readString(folder.resolve(project + "/class-path"))
                        .split(":"))
                .map(jar -> Path.of(jar).getFileName().toString())
                // Annotations only, which Guava brings and our own build has in the provided scope.
                .filter(jar -> !jar.startsWith("jspecify-"))
                .toList();
        assertThat(resolved).contains("multisplit-core-" + VERSION + ".jar").isSubsetOf(shipped);
    }

    @ParameterizedTest
    @ValueSource(strings = {"io_backend-dl4j", "backend-dl4j_io"})
    void itReadsAWorkbook(String project) throws IOException {
        Files.writeString(folder.resolve("Read.java"), """
                import io.multisplit.io.table.*;

                class Read {
                    public static void main(String[] args) {
                        var file = java.nio.file.Path.of("houses.xlsx");
                        var data = Table.read(file, Columns.target("price"), TableOptions.defaults()).data();
                        System.out.print(data.rows().names() + " " + java.util.Arrays.toString(data.targets()));
                    }
                }
                """);
        assertThat(shell.run("java -cp \"$(cat " + project + "/class-path)\" Read.java")
                        .ok()
                        .out())
                .isEqualTo("[rooms] [100.0, 250.0]");
    }

    @Test
    void itRunsAutoAClassificationAndAForecast() throws IOException {
        Files.writeString(folder.resolve("Use.java"), """
        import io.multisplit.*;
        import io.multisplit.data.*;
        import io.multisplit.series.*;
        import java.util.*;

        class Use {
            public static void main(String[] args) {
                Random random = new Random(1);
                double[][] x = new double[300][];
                Arrays.setAll(x, i -> new double[] {random.nextDouble()});
                double[] y = Arrays.stream(x).mapToDouble(row -> 10 * row[0] + random.nextDouble()).toArray();
                PredictionSet set = Auto.predictor(Dataset.of(x, y), 0.1).predict(0.5);
                List<String> sizes = Arrays.stream(y).mapToObj(value -> value > 5 ? "large" : "small").toList();
                Track track = Backtest.of(MultiSplit.builder().build(), 100).run(Series.of(Rows.of(x), y)).tracks().get(0);
                System.out.print(set.contains(5.5) + " " + set.contains(7) + " "
                        + Classification.of(x, sizes).auto(0.1).predict(0.9) + " " + track.steps().size());
            }
        }
        """);
        assertThat(shell.run("java -cp \"$(cat io_quantile-regression/class-path)\" Use.java")
                        .ok()
                        .out())
                .isEqualTo("true false [large] 200");
    }

    private static void linkAllBut(String name, Path from, Path to) throws IOException {
        Files.createDirectories(to);
        if (Files.isDirectory(from)) {
            try (Stream<Path> entries = Files.list(from)) {
                for (Path entry : entries.filter(path -> !path.endsWith(name)).toList()) {
                    Files.createSymbolicLink(to.resolve(entry.getFileName()), entry.toAbsolutePath());
                }
            }
        }
    }

    /** Lays a file out as {@code mvn install} does, which copies our poms unchanged. */
    private static void publish(Path repository, String module, Path file, String ending) throws IOException {
        String artifact = "multisplit-" + module;
        Path place = Files.createDirectories(repository.resolve("io/multisplit/" + artifact + "/" + VERSION));
        Files.copy(file, place.resolve(artifact + "-" + VERSION + ending));
    }

    private static String pom(String name, String body) {
        return "<project><modelVersion>4.0.0</modelVersion><groupId>outside</groupId><artifactId>" + name
                + "</artifactId><version>1</version>" + body + "</project>";
    }

    private static String dependencies(String project) {
        String start = "<dependency><groupId>io.multisplit</groupId><artifactId>multisplit-";
        return "<dependencyManagement><dependencies>" + start + "bom</artifactId><version>" + VERSION
                + "</version><type>pom</type><scope>import</scope></dependency></dependencies></dependencyManagement>"
                + "<dependencies>" + each(List.of(project.split("_")), start + "%s</artifactId></dependency>")
                + "</dependencies>";
    }

    private static String each(List<String> values, String template) {
        return values.stream().map(value -> template.replace("%s", value)).collect(Collectors.joining());
    }

    private static void writeWorkbook(Path file) throws IOException {
        Map<String, String> parts = Map.of(
                "[Content_Types].xml", """
                <Types><Override PartName='/xl/workbook.xml'
                ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml'/></Types>""",
                "xl/workbook.xml", """
                <workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>
                <sheets><sheet name='houses' r:id='s'/></sheets></workbook>""",
                "xl/_rels/workbook.xml.rels", "<Relationships><Relationship Id='s' Target='s.xml'/></Relationships>",
                "xl/s.xml", """
                <worksheet><sheetData>
                <row r='1'><c t='inlineStr'><is><t>rooms</t></is></c><c t='inlineStr'><is><t>price</t></is></c></row>
                <row r='2'><c><v>2</v></c><c><v>100</v></c></row>
                <row r='3'><c><v>5</v></c><c><v>250</v></c></row>
                </sheetData></worksheet>""");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
    }
}
