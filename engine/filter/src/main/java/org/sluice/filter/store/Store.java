package org.sluice.filter.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.List;
import java.util.Locale;
import org.sluice.api.FilterException;
import org.sluice.api.Message;
import org.sluice.core.policy.Action;
import org.sluice.core.text.Ids;

/** The data folder: its key, and the database of held mail and audit records. Thread-safe. */
public final class Store {
    private static final String DATABASE_FILE = "sluice.db";
    private static final String KEY_FILE = "sluice.key";
    private static final DateTimeFormatter TIME =
            new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

    private final Database database;
    private final StoreKey key;
    private final Quarantine quarantine;

    private Store(Path folder) throws IOException, FilterException {
        this.database = new Database(folder.resolve(DATABASE_FILE));
        Path keyFile = folder.resolve(KEY_FILE);
        if (Files.notExists(keyFile)) {
            if (database.transact(Quarantine::holdsAny)) {
                throw new FilterException(
                        keyFile + " is missing, and the held mail cannot be read without it; restore it from a backup");
            }
            StoreKey.generate(keyFile);
        }
        this.key = new StoreKey(keyFile);
        this.quarantine = new Quarantine(database, key);
    }

    /** Opens a data folder, and sets it up on first use. */
    public static Store create(Path folder) throws FilterException {
        try {
            PrivateFiles.createFolder(folder);
            PrivateFiles.create(folder.resolve(DATABASE_FILE), new byte[0]);
        } catch (IOException e) {
            throw new FilterException("cannot set up the data folder: " + PrivateFiles.describe(e), e);
        }
        return open(folder);
    }

    /** Opens a data folder that a server has used. */
    public static Store open(Path folder) throws FilterException {
        if (Files.notExists(folder.resolve(DATABASE_FILE))) {
            throw new FilterException(folder + " is not a Sluice data folder: it has no " + DATABASE_FILE);
        }
        try {
            return new Store(folder);
        } catch (IOException e) {
            throw new FilterException(PrivateFiles.describe(e), e);
        }
    }

    /** Looks without opening the database, since closing it would drop the locks that this process has on it. */
    public static boolean isWritable(Path folder) {
        return Files.isWritable(folder.resolve(DATABASE_FILE));
    }

    public Quarantine quarantine() {
        return quarantine;
    }

    /** The id of a message's cases. */
    public String reference(String queueId, Message message) {
        return key.reference(queueId, message);
    }

    /** Audits one message's cases and holds it where one says so: all or nothing, and only once. */
    public void record(List<Case> cases, byte[] message) throws FilterException {
        database.transact(transaction -> {
            for (Case decided : cases) {
                Audit.verdict(transaction, decided);
                if (decided.report().action().equals(Ids.of(Action.QUARANTINE))) {
                    quarantine.hold(transaction, decided, message);
                }
            }
            return true;
        });
    }

    /** The present in a form that sorts as text. */
    public static String now() {
        return TIME.format(Instant.now());
    }
}
