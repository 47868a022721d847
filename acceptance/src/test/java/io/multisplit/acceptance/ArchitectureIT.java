package io.multisplit.acceptance;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.CanBeAnnotated.Predicates.annotatedWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of docs/architecture.md, over every module of the product. */
class ArchitectureIT {
    private static final List<String> MODULES = List.of(
            "core",
            "io",
            "cli",
            "spark",
            "testkit",
            "trees",
            "quantile-regression",
            "backend-tribuo",
            "backend-dl4j",
            "backend-common",
            "backend-xgboost",
            "backend-onnx");
    private static final JavaClasses ALL = of(MODULES);
    private static final JavaClasses CORE = of(List.of("core"));
    private static final String CALIBRATION = "io.multisplit.internal.calibration";

    private static JavaClasses of(List<String> modules) {
        List<Path> folders = modules.stream()
                .map(module -> Shell.ROOT.resolve(module + "/target/classes"))
                .toList();
        assertThat(folders).allMatch(Files::isDirectory);
        return new ClassFileImporter().importPaths(folders);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("io.(**)").should().beFreeOfCycles().check(ALL);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(ALL.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void coreKnowsNoBackendOrFile() {
        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "io.multisplit..",
                        "java..",
                        "com.google.inject..",
                        "org.apache.commons.math3..",
                        "org.jspecify..",
                        "")
                .check(CORE);
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAPackage("java.nio.file..")
                .check(CORE);
    }

    @Test
    void onlyCommandsPrint() {
        GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(
                ALL.that(not(resideInAnyPackage("..cli")).and(not(JavaClass.Predicates.simpleName("ParquetJob")))));
    }

    @Test
    void onlyTheGuicePackageNeedsGuice() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..guice")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.google.inject..")
                .check(ALL);
    }

    @Test
    void theEngineKnowsNoParticularPart() {
        noClasses()
                .that()
                .resideInAnyPackage("..internal.engine", "..internal.plan", CALIBRATION)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..rule", "..score", "..split", "..ridge", "..learner")
                .check(CORE);
    }

    @Test
    void onlyCalibrationTurnsALevelIntoARank() {
        noClasses()
                .that()
                .resideOutsideOfPackage(CALIBRATION)
                .should()
                .callMethod("io.multisplit.internal.numerics.Ranks", "of", "io.multisplit.data.Fraction", "long")
                .check(ALL);
    }

    @Test
    void theFacadeDoesNotUseItsOwnBackDoor() {
        noClasses()
                .that()
                .resideInAPackage("io.multisplit")
                .and()
                .doNotHaveSimpleName("Internals")
                .should()
                .dependOnClassesThat()
                .haveSimpleName("Internals")
                .check(CORE);
    }

    @Test
    void theLearnersUseNoEngineClass() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "..trees.internal",
                        "..quantile..",
                        "..tribuo..",
                        "..dl4j..",
                        "..trained..",
                        "..xgboost..",
                        "..onnx..")
                .should()
                .dependOnClassesThat(resideInAnyPackage("io.multisplit.internal..")
                        .and(not(resideInAnyPackage(
                                "io.multisplit.internal.numerics",
                                "io.multisplit.internal.concurrent",
                                "io.multisplit.internal.message",
                                "io.multisplit.internal.rows",
                                "io.multisplit.internal.codec",
                                "io.multisplit.internal.provider",
                                "io.multisplit.internal.crossfit")))
                        .or(JavaClass.Predicates.simpleName("Internals")))
                .check(ALL);
    }

    /** It is a score, so unlike the learners beside it, it may use what core's scores share. */
    @Test
    void theScoreAmongTheTreesUsesNoEngineClass() {
        noClasses()
                .that()
                .resideInAPackage("..trees.internal.shape")
                .should()
                .dependOnClassesThat(resideInAnyPackage(
                                "..internal.engine", "..internal.plan", "..internal.rule", "..internal.calibration")
                        .and(not(JavaClass.Predicates.simpleName("CurvedBands")))
                        .or(JavaClass.Predicates.simpleName("Internals")))
                .check(ALL);
    }

    @Test
    void sparkKnowsNoRuleOrScoreAndWordsNoRadius() {
        noClasses()
                .that()
                .resideInAPackage("io.multisplit.spark")
                .should()
                .dependOnClassesThat(resideInAnyPackage("..internal.rule", "..internal.score")
                        .or(JavaClass.Predicates.simpleName("Ranks"))
                        .or(JavaClass.Predicates.simpleName("SplitIntervals")))
                .check(ALL);
    }

    @Test
    void theCommandLineUsesThePublicApiAlone() {
        noClasses()
                .that()
                .resideInAPackage("io.multisplit.cli")
                .should()
                .dependOnClassesThat(resideInAnyPackage("io.multisplit..internal..")
                        .or(JavaClass.Predicates.simpleName("Internals")))
                .check(ALL);
    }

    @Test
    void methodsMarkedInternalAreHiddenFromUsers() throws IOException {
        noClasses()
                .that()
                .resideInAPackage("io.multisplit.cli")
                .should()
                .accessTargetWhere(target(annotatedWith("io.multisplit.internal.api.Internal")))
                .check(ALL);
        String code = String.join("", sources(MODULES.toArray(String[]::new)));
        assertThat(Pattern.compile("(@hidden\\s+\\*/)?\\s+@Internal\n")
                        .matcher(code)
                        .results())
                .isNotEmpty()
                .allMatch(mark -> mark.group(1) != null, "has @hidden as the last tag of its Javadoc");
    }

    /** The order is read from the page itself, so the page cannot drift from the code. */
    @ParameterizedTest
    @CsvSource({"core, io.multisplit", "io, io.multisplit.io"})
    void eachPackageUsesOnlyThoseAboveItInTheManual(String module, String root) throws IOException {
        String page = Files.readString(Shell.ROOT.resolve("docs/architecture.md"));
        List<String> layers = page.substring(page.indexOf("| package in " + module + " |"))
                .lines()
                .takeWhile(line -> line.startsWith("|"))
                .skip(2)
                .flatMap(line -> Pattern.compile("`([^`]+)`")
                        .matcher(line.split("\\|", -1)[1])
                        .results())
                .map(name -> name.group(1).equals(root) ? root : root + "." + name.group(1))
                .toList();
        JavaClasses classes = of(List.of(module));

        assertThat(classes.stream().map(JavaClass::getPackageName).distinct())
                .containsExactlyInAnyOrderElementsOf(layers);
        assertThat(classes.stream()
                        .flatMap(origin -> origin.getDirectDependenciesFromSelf().stream())
                        .filter(use -> layers.indexOf(use.getTargetClass().getPackageName())
                                > layers.indexOf(use.getOriginClass().getPackageName()))
                        .map(Object::toString))
                .isEmpty();
    }

    private static List<String> sources(String... modules) throws IOException {
        List<String> texts = new ArrayList<>();
        for (String module : modules) {
            try (Stream<Path> files = Files.walk(Shell.ROOT.resolve(module + "/src/main/java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    texts.add(Files.readString(file));
                }
            }
        }
        return texts;
    }

    @Test
    void fewFilesAskWhetherTheTargetIsLabels() throws IOException {
        Pattern question = Pattern.compile(
                "(?i)classes(\\(\\))?\\s*\\.isEmpty\\(\\)|hasLabels|instanceof (LabelBands|LabelTarget|NumberTarget)|TargetCells\\.LABELS");

        assertThat(sources(MODULES.toArray(String[]::new)).stream()
                        .filter(question.asPredicate())
                        .count())
                .isBetween(1L, 15L);
    }

    @Test
    void noLibraryMessageNamesAFlag() throws IOException {
        // Version 1.1 saved its warnings with flags, which the reader of old model files has to know.
        assertThat(sources(
                                "core",
                                "io",
                                "trees",
                                "quantile-regression",
                                "backend-tribuo",
                                "backend-dl4j",
                                "backend-common",
                                "backend-xgboost",
                                "backend-onnx")
                        .stream()
                        .filter(text -> !text.contains("class WarningBytes"))
                        .flatMap(String::lines)
                        .filter(Pattern.compile("\"([^\"]* )?--[a-z]{2}").asPredicate()))
                .isEmpty();
    }

    @Test
    void theManualListsEveryDiagnosticCode() throws IOException {
        Pattern made = Pattern.compile("Diagnostic\\.(?:warning|note)\\(\\s*\"([a-z-]+)\"");
        List<String> listed = Pattern.compile("(?m)^\\| `([a-z-]+)` \\|")
                .matcher(Files.readString(Shell.ROOT.resolve("docs/diagnostics.md")))
                .results()
                .map(code -> code.group(1))
                .toList();

        assertThat(sources(MODULES.toArray(String[]::new)).stream()
                        .flatMap(text -> made.matcher(text).results())
                        .map(code -> code.group(1))
                        .distinct())
                .hasSizeGreaterThan(50)
                .containsExactlyInAnyOrderElementsOf(listed);
    }
}
