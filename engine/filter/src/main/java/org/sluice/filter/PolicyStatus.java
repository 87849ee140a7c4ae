package org.sluice.filter;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;

/**
 * Which policies a running filter has in force. It is a file in the data folder, since whoever asks cannot see the
 * filter's objects.
 *
 * @param since when the set came into force, in ISO 8601
 * @param problems why the folder's present files were refused; empty if they are the ones in force
 */
public record PolicyStatus(String digest, String since, List<String> problems) {
    private static final String FILE = "policy-status.json";
    private static final ObjectMapper JSON = new ObjectMapper();

    public static Optional<PolicyStatus> read(Path data) {
        try {
            return Optional.of(JSON.readValue(Files.readAllBytes(data.resolve(FILE)), PolicyStatus.class));
        } catch (IOException notWritten) {
            return Optional.empty();
        }
    }

    /** A reader sees the old status or the new one, whole. */
    void write(Path data) throws IOException {
        Path draft = Files.createTempFile(data, ".status-", "");
        try {
            Files.write(draft, JSON.writeValueAsBytes(this));
            Files.move(draft, data.resolve(FILE), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
