package org.sluice.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Mail and documents from folders, or generated ones where no folder is given. */
record Corpus(@Nullable Path mailFolder, @Nullable Path documentFolder) {
    private static final Pattern SEPARATOR = Pattern.compile("(?md)^From \\S+ .*\\d\\d:\\d\\d.*\n");
    private static final Pattern DOCUMENT = Pattern.compile(".*\\.(?:docx?|xls[xb]?|pptx?|od[tsp]|rtf|pdf)");
    private static final int GENERATED_MESSAGES = 2000;
    private static final int LONGEST_LINE = 8000;

    /** The messages of the mailboxes and .eml files, which may be gzipped, shuffled in a fixed way. */
    List<byte[]> messages() throws IOException {
        List<byte[]> messages = new ArrayList<>();
        if (mailFolder == null) {
            Random random = new Random(1);
            while (messages.size() < GENERATED_MESSAGES) {
                messages.add(Inputs.letter(random));
            }
            return messages;
        }
        for (Path file : files(mailFolder)) {
            try (InputStream in = Files.newInputStream(file)) {
                byte[] bytes = (file.toString().endsWith(".gz") ? new GZIPInputStream(in) : in).readAllBytes();
                SEPARATOR
                        .splitAsStream(new String(bytes, ISO_8859_1))
                        .filter(message -> !message.isEmpty())
                        .forEach(message -> messages.add(message.getBytes(ISO_8859_1)));
            }
        }
        Collections.shuffle(messages, new Random(1));
        return messages;
    }

    /** The messages without a line so long that James refuses it. */
    List<byte[]> messagesForSmtp() throws IOException {
        return messages().stream()
                .filter(message ->
                        new String(message, ISO_8859_1).lines().allMatch(line -> line.length() <= LONGEST_LINE))
                .toList();
    }

    /** Office and PDF files by name. */
    Map<String, byte[]> documents() throws IOException {
        Map<String, byte[]> documents = new TreeMap<>();
        if (documentFolder == null) {
            return Map.of("orders.xlsx", Inputs.workbook(1000), "letter.pdf", Inputs.pdf(3, false));
        }
        for (Path file : files(documentFolder)) {
            if (DOCUMENT.matcher(file.toString()).matches()) {
                documents.put(file.getFileName().toString(), Files.readAllBytes(file));
            }
        }
        return documents;
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
