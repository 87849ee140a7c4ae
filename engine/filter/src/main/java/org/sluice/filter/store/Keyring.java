package org.sluice.filter.store;

import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.sluice.api.FilterException;

/**
 * The numbered data keys, which the database keeps sealed with the key file's master key. The highest number encrypts
 * and signs what is new. So a rotation rewrites no mail, and a wrong key file shows at once. Thread-safe.
 */
final class Keyring {
    private static final int FIRST = 1;

    private final KeyFile file;
    private final Map<Integer, Secret> opened = new ConcurrentHashMap<>();

    record DataKey(int number, Secret secret) {}

    Keyring(KeyFile file) {
        this.file = file;
    }

    static int newestNumber(Sql sql) throws SQLException, FilterException {
        return (int) sql.number("SELECT max(number) FROM data_key");
    }

    /** Gives a new store its first key. */
    void setUp(Sql sql) throws SQLException, FilterException {
        file.createIfMissing();
        insert(sql, FIRST, file.read().getFirst(), Secret.generate());
    }

    DataKey newest(Sql sql) throws SQLException, FilterException {
        int number = newestNumber(sql);
        return new DataKey(number, get(sql, number));
    }

    /** For what must stay the same across rotations: references, passwords and sessions. */
    Secret first(Sql sql) throws SQLException, FilterException {
        return get(sql, FIRST);
    }

    Secret get(Sql sql, int number) throws SQLException, FilterException {
        return find(sql, number).orElseThrow(() -> new FilterException("the store has lost its data key " + number));
    }

    /** A key that is new to this process has the file read again, so a rotation needs no restart. */
    Optional<Secret> find(Sql sql, int number) throws SQLException, FilterException {
        if (!opened.containsKey(number)) {
            Optional<byte[]> sealed = sealed(sql, number);
            if (sealed.isPresent()) {
                opened.put(number, unseal(number, sealed.get()));
            }
        }
        return Optional.ofNullable(opened.get(number));
    }

    /** Adds a master key to the file, unless it has one that waits to be used. The database is not changed. */
    void prepare(Sql sql) throws SQLException, FilterException {
        byte[] sealed = sealed(sql, FIRST).orElseThrow();
        unseal(FIRST, sealed);
        if (file.read().getFirst().open(label(FIRST), sealed).isPresent()) {
            file.addKey();
        }
    }

    /** The file is on disk before the database changes, so a crash between the two loses nothing. */
    int rotate(Sql sql) throws SQLException, FilterException {
        prepare(sql);
        Secret master = file.read().getFirst();
        int newest = newestNumber(sql);
        for (int number = FIRST; number <= newest; number++) {
            sql.update(
                    "UPDATE data_key SET sealed = ? WHERE number = ?",
                    master.seal(label(number), get(sql, number).bytes()),
                    number);
        }
        insert(sql, newest + 1, master, Secret.generate());
        return newest + 1;
    }

    /** A key that a failed transaction made must not be taken for the one that later gets its number. */
    void forget() {
        opened.clear();
    }

    private Secret unseal(int number, byte[] sealed) throws FilterException {
        return file.read().stream()
                .flatMap(master -> master.open(label(number), sealed).stream())
                .findFirst()
                .map(Secret::new)
                .orElseThrow(() -> new FilterException(file.path() + " is not this store's key; restore the right one,"
                        + " or copy it from the machine where the key was last rotated"));
    }

    private static Optional<byte[]> sealed(Sql sql, int number) throws SQLException, FilterException {
        return sql.first("SELECT sealed FROM data_key WHERE number = ?", row -> row.getBytes(1), number);
    }

    private static void insert(Sql sql, int number, Secret master, Secret key) throws SQLException {
        sql.update(
                "INSERT INTO data_key (number, created, sealed) VALUES (?, ?, ?)",
                number,
                Times.now(),
                master.seal(label(number), key.bytes()));
    }

    private static String label(int number) {
        return "data key " + number;
    }
}
