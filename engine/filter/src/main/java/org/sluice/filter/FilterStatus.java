package org.sluice.filter;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import org.sluice.filter.store.Gateways;

/**
 * What a running filter says of itself. It is a file in the data folder, since whoever asks cannot see the filter's
 * objects, and asks most when the database is down.
 *
 * @param time when it was written, in ISO 8601
 * @param metrics in Prometheus's text format
 */
public record FilterStatus(String time, Gateways.Policies policies, String metrics) {
    private static final String FILE = "status.json";
    private static final ObjectMapper JSON = new ObjectMapper();

    public static Optional<FilterStatus> read(Path data) {
        try {
            return Optional.of(JSON.readValue(Files.readAllBytes(data.resolve(FILE)), FilterStatus.class));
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
