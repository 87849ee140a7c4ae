package org.sluice.documents;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sluice.content.Reading;
import org.sluice.content.worker.Ocr;
import org.sluice.core.text.Box;

/** Runs Tesseract on one picture, through pipes. */
final class Tesseract {
    private static final int WORD_LEVEL = 5;
    private static final int COLUMNS = 12;
    private static final double COLUMN_GAP = 2.5;

    private final String languages;
    private final boolean installed;

    /**
     * A recognised word.
     *
     * @param gap what parts it from the word before: a space, a tab or line breaks
     * @param confidence from 0 to 100
     */
    record Word(String gap, String text, double confidence, Box box) {
        Word in(Box other) {
            return new Word(gap, text, confidence, other);
        }
    }

    /** How the text is expected to lie, with Tesseract's number for it. */
    enum Arrangement {
        PAGE("3"),
        SCATTERED("11");

        private final String mode;

        Arrangement(String mode) {
            this.mode = mode;
        }
    }

    Tesseract(String languages) {
        this(languages, Ocr.isInstalled());
    }

    Tesseract(String languages, boolean installed) {
        this.languages = languages;
        this.installed = installed;
    }

    boolean isInstalled() {
        return installed;
    }

    /**
     * The words in a picture file. It must begin as one that Tesseract knows: anything else it takes for a list of paths
     * and URLs to open.
     */
    List<Word> recognise(byte[] picture, Arrangement arrangement, Reading reading) throws IOException {
        reading.check();
        ProcessBuilder command = new ProcessBuilder(
                Ocr.PROGRAM,
                "stdin",
                "stdout",
                "-l",
                languages,
                "--psm",
                arrangement.mode,
                "-c",
                "tessedit_create_tsv=1");
        // Its threads cost more than they save when other workers are busy too.
        command.environment().put("OMP_THREAD_LIMIT", "1");
        Process process = command.redirectError(ProcessBuilder.Redirect.DISCARD).start();
        Thread deadline = endAfter(reading.left().time(), process);
        try (BufferedReader out = process.inputReader(UTF_8)) {
            try (OutputStream in = process.getOutputStream()) {
                in.write(picture);
            }
            List<String> rows = out.lines().toList();
            if (process.onExit().join().exitValue() != 0 || rows.size() < 2) {
                throw new IOException("Tesseract could not read the picture");
            }
            return words(rows);
        } catch (IOException | UncheckedIOException e) {
            reading.check();
            throw e;
        } finally {
            deadline.interrupt();
            process.destroyForcibly();
        }
    }

    private static Thread endAfter(Duration time, Process process) {
        return Thread.startVirtualThread(() -> {
            try {
                Thread.sleep(time.plusMillis(1));
                process.toHandle().destroyForcibly();
            } catch (InterruptedException finished) {
                Thread.currentThread().interrupt();
            }
        });
    }

    /** The rows are: level, page, block, paragraph, line, word, left, top, width, height, confidence, text. */
    private static List<Word> words(List<String> rows) {
        List<Word> words = new ArrayList<>();
        float width = 1;
        float height = 1;
        int lineHeight = 0;
        int lastRight = 0;
        String gap = "";
        for (String row : rows) {
            String[] fields = row.split("\t", -1);
            if (fields.length != COLUMNS || fields[0].equals("level")) {
                continue;
            }
            int[] n = Arrays.stream(fields, 0, 10).mapToInt(Integer::parseInt).toArray();
            if (n[0] == 1) {
                width = n[8];
                height = n[9];
            } else if (n[0] < WORD_LEVEL) {
                gap = "\n";
                lineHeight = n[9];
            } else if (!fields[11].isBlank()) {
                boolean column = gap.equals(" ") && n[6] - lastRight > COLUMN_GAP * lineHeight;
                Box box = new Box(n[1], n[6] / width, n[7] / height, (n[6] + n[8]) / width, (n[7] + n[9]) / height);
                words.add(new Word(column ? "\t" : gap, fields[11], Double.parseDouble(fields[10]), box));
                lastRight = n[6] + n[8];
                gap = " ";
            }
        }
        return words;
    }
}
