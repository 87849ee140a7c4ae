package org.sluice.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveIT {
    private static final Path HOME = Unpacked.HOME;

    @TempDir
    Path folder;

    /** Under root, this runs as a user who cannot write to the installation and has no home. */
    @Test
    void demonstratesEveryActionThroughALinkAndWithoutRoot() throws Exception {
        Path link = Files.createSymbolicLink(
                HOME.resolveSibling("a link"), HOME.getFileName().resolve("sluice"));
        Unpacked.Run run = Unpacked.run(
                System.getProperty("user.name").equals("root")
                        ? Unpacked.command("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups", link, "demo")
                        : Unpacked.command(link, "demo"));

        assertThat(run.status()).as(run.output()).isZero();
        assertThat(run.output())
                .doesNotContain("building")
                .containsSubsequence(
                        "orders@supplier.example got\n",
                        "X-Sluice-Action: tag",
                        "***-**-****",
                        "Delivered with data removed",
                        "Held for review",
                        "discharge.pdf, page 1",
                        "Not delivered",
                        "X-Sluice-Action: release");
    }

    @Test
    void namesEveryLibraryWithItsLicence() throws IOException {
        String licences = Files.readString(HOME.resolve("THIRD-PARTY.txt"));
        String bill = Files.readString(HOME.resolve("sbom.json"));
        try (Stream<Path> files = Files.walk(HOME.resolve("lib"))) {
            assertThat(files.map(path -> path.getFileName().toString())
                            .filter(name -> name.endsWith(".jar") && !name.startsWith("sluice")))
                    .hasSizeGreaterThan(100)
                    .allSatisfy(jar -> {
                        Matcher name =
                                Pattern.compile("(.*?)-(\\d+(?:\\..*)?)\\.jar").matcher(jar);
                        assertThat(name.matches()).isTrue();
                        assertThat(licences.contains(":" + name.group(1) + " " + name.group(2)))
                                .as(jar)
                                .isTrue();
                        assertThat(bill.contains("/" + name.group(1) + "@" + name.group(2)))
                                .as(jar)
                                .isTrue();
                    });
        }
        assertThat(licences).doesNotContain("junit", "hyperscan");
    }

    @Test
    void completesCommandsInBash() throws Exception {
        String script =
                "source \"$0\"; COMP_WORDS=(sluice quar); COMP_LINE='sluice quar'; COMP_CWORD=1; _complete_sluice;"
                        + " echo \"${COMPREPLY[@]}\"";
        assertThat(Unpacked.run(Unpacked.command("bash", "-c", script, HOME.resolve("conf/completion.bash")))
                        .output())
                .isEqualTo("quarantine\n");
    }

    @Test
    void runsTheLibraryExampleInTheManual() throws Exception {
        Matcher blocks = Pattern.compile("(?s)```java\n(.*?)```.*?```text\n(.*?)```")
                .matcher(Files.readString(HOME.resolve("docs/library.md")));
        assertThat(blocks.find()).isTrue();
        Path source = Files.writeString(folder.resolve("Example.java"), blocks.group(1));
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");

        Unpacked.Run run =
                Unpacked.run(Unpacked.command(java, "-cp", "lib/cli/*", source).directory(HOME.toFile()));

        assertThat(run.output()).isEqualTo(blocks.group(2));
    }
}
