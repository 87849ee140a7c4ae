package org.sluice.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Modules depend one way, and each heavy library stays in the module that owns it. */
class ModuleDirectionTest {
    private static final JavaClasses ALL = new ClassFileImporter()
            .importPaths(Stream.of(
                            "engine/api",
                            "engine/core",
                            "engine/content",
                            "engine/documents",
                            "engine/filter",
                            "mailet",
                            "gateway/relay",
                            "gateway/cli")
                    .map(module -> Launcher.HOME.resolve(module + "/target/classes"))
                    .toList());
    private static final List<String> MODULES =
            List.of("api", "core", "content", "documents", "filter", "mailet", "relay", "cli");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        api       | api
        core      | core
        content   | content core
        documents | documents content core
        filter    | filter content core api
        mailet    | mailet api
        relay     | relay
        cli       | cli filter content core api
        """)
    void usesOnlyTheModulesBelowIt(String module, String allowed) {
        String[] others = MODULES.stream()
                .filter(other -> !List.of(allowed.split(" ")).contains(other))
                .map(ModuleDirectionTest::packageOf)
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage(packageOf(module))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(others)
                .check(ALL);
    }

    @ParameterizedTest
    @CsvSource({
        "org.apache.tika.., documents",
        "org.apache.poi.., documents",
        "org.apache.pdfbox.., documents",
        "org.jsoup.., content",
        "java.sql.., filter",
        "org.apache.activemq.., relay"
    })
    void keepsALibraryInOneModule(String library, String module) {
        noClasses()
                .that()
                .resideOutsideOfPackage(packageOf(module))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(ALL);
    }

    /** The relay's queue overrides a method of James's that takes a {@code Mail}. */
    @Test
    void keepsTheMailetApiInTheMailet() {
        noClasses()
                .that()
                .resideOutsideOfPackage(packageOf("mailet"))
                .and()
                .haveNameNotMatching("org.sluice.relay.Queues\\$\\d")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.mailet..")
                .check(ALL);
    }

    @Test
    void keepsTheSharedApiToTheJdk() {
        classes()
                .that()
                .resideInAPackage(packageOf("api"))
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("java..", "org.jspecify..", packageOf("api"))
                .check(ALL);
    }

    private static String packageOf(String module) {
        return "org.sluice." + module + "..";
    }
}
