package org.sluice.filter.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sluice.api.FilterException;

/** The file of master keys: one on each line, in base64, newest first. Older ones open older backups. */
record KeyFile(Path path) {
    List<Secret> read() throws FilterException {
        if (Files.notExists(path)) {
            throw new FilterException(path + " is missing, and the store cannot be read without it; restore it from a"
                    + " backup, or copy it from another gateway");
        }
        try {
            List<String> lines = Files.readString(path, ISO_8859_1)
                    .lines()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty())
                    .toList();
            if (lines.isEmpty() || !lines.stream().allMatch(line -> line.matches("[A-Za-z0-9+/]{43}="))) {
                throw new FilterException(path + " is not a Sluice key; restore it from a backup");
            }
            return lines.stream()
                    .map(Base64.getDecoder()::decode)
                    .map(Secret::new)
                    .toList();
        } catch (IOException e) {
            throw new FilterException("cannot read the key: " + PrivateFiles.describe(e), e);
        }
    }

    /** Only for a store that has never had a key. */
    void createIfMissing() throws FilterException {
        try {
            if (Files.notExists(path)) {
                PrivateFiles.create(path, text(Stream.of(Secret.generate())));
            }
        } catch (IOException e) {
            throw new FilterException("cannot make the key " + path + ": " + PrivateFiles.describe(e), e);
        }
    }

    /** Puts a new key above the others. */
    void addKey() throws FilterException {
        try {
            PrivateFiles.replace(path, text(Stream.concat(Stream.of(Secret.generate()), read().stream())));
        } catch (IOException e) {
            throw new FilterException("cannot add a key to " + path + ": " + PrivateFiles.describe(e), e);
        }
    }

    private static byte[] text(Stream<Secret> keys) {
        return keys.map(key -> Base64.getEncoder().encodeToString(key.bytes()) + "\n")
                .collect(Collectors.joining())
                .getBytes(US_ASCII);
    }
}
