package org.sluice.content.worker;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Whether this machine can read the text in pictures. */
public final class Ocr {
    private Ocr() {}

    public static boolean isInstalled() {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(requireNonNullElse(System.getenv("PATH"), ""))
                .flatMap(folder -> Stream.of(new File(folder, "tesseract"), new File(folder, "tesseract.exe")))
                .anyMatch(File::canExecute);
    }
}
