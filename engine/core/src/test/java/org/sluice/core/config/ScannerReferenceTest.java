package org.sluice.core.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sluice.core.scan.Detector;
import org.sluice.core.scan.Scanner;
import org.sluice.core.scan.check.Validator;

/** Keeps the catalogue in {@code docs/scanners.md} equal to the definitions. The text above it is written by hand. */
class ScannerReferenceTest {
    private static final Path PAGE = Path.of(System.getProperty("sluice.home"), "docs", "scanners.md");
    private static final String MARK = "<!-- Generated from the definitions: do not edit below this line. -->\n";
    private static final int KEYWORDS_SHOWN = 5;

    @Test
    void theCatalogueIsCurrent() throws IOException {
        String page = Files.readString(PAGE).replace("\r\n", "\n");
        assertThat(page).contains(MARK);
        String current = page.substring(0, page.indexOf(MARK)) + MARK + catalogue();
        if (Boolean.getBoolean("regenerate")) {
            Files.writeString(PAGE, current);
            page = current;
        }
        assertThat(page)
                .as("stale; run mvn test -pl engine/core -Dtest=ScannerReferenceTest -Dregenerate")
                .isEqualTo(current);
    }

    @Test
    void theHipaaTableNamesRealScanners() throws IOException {
        List<String> rows = Files.readAllLines(PAGE).stream()
                .filter(line -> line.matches("\\| \\d+\\. .*"))
                .toList();
        assertThat(rows).hasSize(18);
        assertThat(BuiltInScanners.all())
                .extracting(Scanner::name)
                .containsAll(Pattern.compile("`(\\w+)`")
                        .matcher(String.join("", rows))
                        .results()
                        .map(name -> name.group(1))
                        .toList());
    }

    private static String catalogue() {
        StringBuilder out = new StringBuilder();
        BuiltInScanners.byFile().forEach((file, scanners) -> {
            out.append("\n### ").append(file).append(".toml\n\n");
            out.append("| scanner | finds | checks | keywords | example |\n|---|---|---|---|---|\n");
            scanners.forEach(scanner -> out.append(row(scanner)));
        });
        Map<String, List<String>> signals = new TreeMap<>();
        for (Scanner scanner : BuiltInScanners.all()) {
            scanner.signals()
                    .forEach(signal -> signals.computeIfAbsent(signal, key -> new ArrayList<>())
                            .add(code(scanner.name())));
        }
        out.append("\n## Signals\n\nA rule can name one of these groups instead of listing its scanners.\n\n");
        out.append("| signal | scanners |\n|---|---|\n");
        signals.forEach(
                (signal, names) -> out.append("| `signal:" + signal + "` | " + String.join(", ", names) + " |\n"));
        return out.toString();
    }

    private static String row(Scanner scanner) {
        String checks = Stream.concat(
                        Stream.ofNullable(scanner.validation().validator()),
                        scanner.detectors().stream()
                                .flatMap(detector -> detector instanceof Detector.Form form
                                        ? Stream.ofNullable(form.validator())
                                        : Stream.empty()))
                .map(Validator::evidence)
                .distinct()
                .collect(Collectors.joining("; "));
        String example = scanner.examples().match().getFirst().replace("\n", "\\n");
        return Stream.of(code(scanner.name()), scanner.description(), checks, keywords(scanner), code(example))
                .map(cell -> cell.replace("|", "\\|"))
                .collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    private static String keywords(Scanner scanner) {
        List<String> words = scanner.contexts().stream()
                .filter(context -> context.change() > 0)
                .flatMap(context -> context.keywords().words().stream())
                .toList();
        if (words.isEmpty()) {
            return "";
        }
        long needing = scanner.detectors().stream()
                .filter(ScannerReferenceTest::needsKeyword)
                .count();
        String need =
                needing == 0 ? "Optional" : needing == scanner.detectors().size() ? "Needed" : "Needed for some forms";
        String shown = words.stream()
                .limit(KEYWORDS_SHOWN)
                .collect(Collectors.joining(", "))
                .replace("*", "\\*");
        return need + ": " + shown
                + (words.size() > KEYWORDS_SHOWN ? " and " + (words.size() - KEYWORDS_SHOWN) + " more" : "");
    }

    private static boolean needsKeyword(Detector detector) {
        return switch (detector) {
            case Detector.Form form -> form.basis().needsKeyword();
            case Detector.Dictionary dictionary -> dictionary.basis().needsKeyword();
            case Detector.Terms terms -> terms.basis().needsKeyword();
            case Detector.Names names -> names.needsKeyword();
        };
    }

    private static String code(String text) {
        return "`" + text + "`";
    }
}
