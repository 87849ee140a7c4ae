package org.sluice.cli;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sluice.content.Limits;
import org.sluice.content.Slice;
import org.sluice.filter.judge.Inspection;
import org.sluice.filter.judge.Inspector;
import org.sluice.filter.store.PrivateFiles;

/** Goes through files, folders, mailboxes and standard input, one file or message at a time. */
final class Inputs {
    private static final String STANDARD_INPUT = "-";

    /**
     * A file or a message. One that is past the size limit is cut just beyond it.
     *
     * @param source the path, with {@code #3} for the third message of a mailbox
     * @param fileName empty for a mailbox's message
     */
    record Input(String source, String fileName, Slice bytes) {
        Inspection inspect(Inspector inspector) {
            return fileName.isEmpty()
                    ? inspector.inspectMessage(bytes.copy())
                    : inspector.inspectFile(fileName, bytes.copy());
        }
    }

    private final Limits limits;
    private final List<Path> files = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();

    /** Lists the files, so that a wrong path is told before any work is done. */
    Inputs(List<Path> paths, Limits limits) throws IOException {
        this.limits = limits;
        for (Path path : paths) {
            if (Files.isDirectory(path)) {
                addFolder(path);
            } else if (path.toString().equals(STANDARD_INPUT) || Files.exists(path)) {
                files.add(path);
            } else {
                throw new NoSuchFileException(path.toString());
            }
        }
    }

    /** Standard input or one file, whole. */
    static Input single(Path file, Limits limits) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + ": is a folder");
        }
        try (InputStream in = open(file)) {
            return whole(file, in, limits);
        }
    }

    /** Zero where a gzipped mailbox may leave it unknown. */
    long totalBytes() {
        return files.stream().anyMatch(file -> endsWith(file, ".gz"))
                ? 0
                : files.stream().mapToLong(file -> file.toFile().length()).sum();
    }

    /** The files and folders that could not be read, each with the reason. */
    List<String> failures() {
        return failures;
    }

    void forEach(Consumer<Input> action) {
        for (Path file : files) {
            try (InputStream in = open(file)) {
                // Some programs save a single message with its mbox line.
                Optional<InputStream> mailbox = endsWith(file, ".eml") ? Optional.empty() : Mbox.in(in);
                if (mailbox.isPresent()) {
                    Mbox.split(
                            mailbox.get(),
                            limits.messageBytes(),
                            (number, message) -> action.accept(new Input(file + "#" + number, "", new Slice(message))));
                } else {
                    action.accept(whole(file, in, limits));
                }
            } catch (EOFException e) {
                failures.add(file + ": the file is cut short");
            } catch (IOException e) {
                failures.add(
                        e instanceof FileSystemException ? PrivateFiles.describe(e) : file + ": " + e.getMessage());
            }
        }
    }

    private static boolean endsWith(Path file, String extension) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
    }

    private static InputStream open(Path file) throws IOException {
        if (file.toString().equals(STANDARD_INPUT)) {
            return new BufferedInputStream(System.in);
        }
        // A channel's stream seeks, which a pipe such as <(command) does not allow.
        return new BufferedInputStream(
                Files.exists(file) && !Files.isRegularFile(file)
                        ? new FileInputStream(file.toFile())
                        : Files.newInputStream(file));
    }

    private static Input whole(Path file, InputStream in, Limits limits) throws IOException {
        String name = file.toString().equals(STANDARD_INPUT) ? "input" : String.valueOf(file.getFileName());
        return new Input(file.toString(), name, new Slice(in.readNBytes(limits.messageBytes() + 1)));
    }

    private void addFolder(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.sorted().toList()) {
                if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
                    addFolder(entry);
                } else if (Files.isRegularFile(entry)) {
                    files.add(entry);
                }
            }
        } catch (IOException e) {
            failures.add(PrivateFiles.describe(e));
        }
    }
}
