package io.multisplit.acceptance;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md, over every module of the product. */
class ArchitectureIT {
    private static final List<String> MODULES =
            List.of("core", "io", "cli", "spark", "testkit", "quantile-regression", "backend-tribuo", "backend-dl4j");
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
    void theCommandLineAndTheLearnersUseNoEngineClass() {
        noClasses()
                .that()
                .resideInAnyPackage("..cli", "..quantile..", "..tribuo..", "..dl4j..")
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
}
