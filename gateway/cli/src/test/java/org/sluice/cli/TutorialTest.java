package org.sluice.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows the tutorial. A block whose fence names a file is saved as that file, and each {@code $ ./sluice} line must
 * print the lines under it, in which {@code ...} stands for anything.
 */
class TutorialTest {
    private static final Path DOCS = Path.of(System.getProperty("sluice.home"), "docs");
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)(?: (\\S+))?\n(.*?)^```");

    @TempDir
    Path folder;

    @Test
    void everyCommandPrintsWhatThePageShows() throws IOException {
        int commands = 0;
        for (MatchResult block : blocks("tutorial.md")) {
            if (block.group(2) != null) {
                Path file = folder.resolve(block.group(2));
                Files.createDirectories(requireNonNull(file.getParent()));
                Files.writeString(file, block.group(3));
            } else if (block.group(1).equals("console")) {
                List<String> lines = block.group(3).lines().toList();
                String expected = lines.stream()
                        .skip(1)
                        .map(line -> Stream.of(line.split("\\.\\.\\.", -1))
                                .map(Pattern::quote)
                                .collect(Collectors.joining(".*")))
                        .collect(Collectors.joining("\n"));
                assertThat(run(lines.getFirst().replace("$ ./sluice ", "").split(" "))
                                .strip())
                        .matches("(?s)" + expected);
                commands++;
            }
        }
        assertThat(commands).isGreaterThan(5);
    }

    @Test
    void theReferencesExamplesMakeOneValidFolder() throws IOException {
        List<MatchResult> blocks = blocks("policies.md").stream()
                .filter(block -> block.group(1).matches("toml|json"))
                .toList();
        for (int index = 0; index < blocks.size(); index++) {
            Files.writeString(
                    folder.resolve("file" + index + "." + blocks.get(index).group(1)),
                    blocks.get(index).group(3));
        }
        assertThat(blocks).isNotEmpty();
        assertThat(run("check", "--policies", folder.toString())).matches(".*: (\\d+) of \\1 examples pass .*\n");
    }

    private static List<MatchResult> blocks(String page) throws IOException {
        return BLOCK.matcher(Files.readString(DOCS.resolve(page)).replace("\r", ""))
                .results()
                .toList();
    }

    private String run(String... arguments) {
        StringWriter printed = new StringWriter();
        PrintWriter out = new PrintWriter(printed);
        Main.command(out, out)
                .execute(Stream.of(arguments)
                        .map(argument -> Files.exists(folder.resolve(argument))
                                ? folder.resolve(argument).toString()
                                : argument)
                        .toArray(String[]::new));
        return printed.toString().replace(folder + File.separator, "").replace("\r", "");
    }
}
