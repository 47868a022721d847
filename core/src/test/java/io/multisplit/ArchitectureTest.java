package io.multisplit;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CORE = new ClassFileImporter()
            .importUrl(MultiSplit.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void packagesHaveNoCycles() {
        slices().matching("io.(**)").should().beFreeOfCycles().check(CORE);
    }

    @Test
    void coreKnowsNoBackendFileOrTerminal() {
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
        GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(CORE);
    }

    @Test
    void onlyTheGuicePackageNeedsGuice() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..guice")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.google..")
                .check(CORE);
    }

    @Test
    void theEngineKnowsNoParticularPart() {
        noClasses()
                .that()
                .resideInAPackage("..engine")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..rule", "..score", "..split", "..ridge", "..learner")
                .check(CORE);
    }
}
