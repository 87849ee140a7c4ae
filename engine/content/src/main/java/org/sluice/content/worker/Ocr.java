package org.sluice.content.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Whether this machine can read the text in pictures, and in which languages. */
public final class Ocr {
    public static final String PROGRAM = "tesseract";

    private Ocr() {}

    public static boolean isInstalled() {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(requireNonNullElse(System.getenv("PATH"), ""))
                .flatMap(folder -> Stream.of(new File(folder, PROGRAM), new File(folder, PROGRAM + ".exe")))
                .anyMatch(File::canExecute);
    }

    /** Asks Tesseract for its languages. Empty if it does not run. */
    public static Set<String> languages() {
        ProcessBuilder command =
                new ProcessBuilder(PROGRAM, "--list-langs").redirectError(ProcessBuilder.Redirect.DISCARD);
        try (BufferedReader out = command.start().inputReader(UTF_8)) {
            return out.lines().skip(1).map(String::strip).collect(Collectors.toCollection(TreeSet::new));
        } catch (IOException notInstalled) {
            return Set.of();
        }
    }
}
