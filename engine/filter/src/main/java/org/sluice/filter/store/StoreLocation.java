package org.sluice.filter.store;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a store is.
 *
 * @param url of a PostgreSQL database, and null for SQLite in the data folder; it may hold a password
 */
public record StoreLocation(
        Path data,
        Path keyFile,
        @Nullable String url,
        @Nullable Path passwordFile) {
    public static final Set<String> PARAMETERS = Set.of("database", "databasePasswordFile", "keyFile");

    private static final Pattern URL = Pattern.compile("jdbc:postgresql://[^/?@\\s]+/[^/?@\\s]+(\\?\\S*)?");

    /** From the mailet's parameters. Throws {@link IllegalArgumentException}, naming the one that is wrong. */
    public static StoreLocation of(Path data, Map<String, String> parameters) {
        String url = parameters.get("database");
        String passwordFile = parameters.get("databasePasswordFile");
        String keyFile = parameters.get("keyFile");
        if (url != null && !URL.matcher(url).matches()) {
            throw new IllegalArgumentException("'database' must look like jdbc:postgresql://HOST:5432/NAME?user=USER");
        }
        if (url == null && passwordFile != null) {
            throw new IllegalArgumentException("'database' is missing, though a file with its password is given");
        }
        return new StoreLocation(
                data,
                keyFile == null ? data.resolve("sluice.key") : Path.of(keyFile),
                url,
                passwordFile == null ? null : Path.of(passwordFile));
    }

    /** SQLite and its key, in a data folder. */
    public static StoreLocation in(Path data) {
        return of(data, Map.of());
    }

    Path databaseFile() {
        return data.resolve("sluice.db");
    }

    /** Names the database, without any password. */
    @Override
    public String toString() {
        return url == null
                ? databaseFile().toString()
                : url.replaceFirst("^jdbc:", "").replaceFirst("\\?.*", "");
    }
}
