package org.sluice.filter.store;

import java.io.IOException;
import java.nio.file.Files;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.sluice.api.FilterException;
import org.sluice.api.Message;
import org.sluice.core.policy.Action;

/** One database with its key, and the ways into them. Thread-safe. */
public final class Store implements AutoCloseable {
    private static final int REFERENCE_DIGITS = 16;
    private static final Chore RETENTION = new Chore("retention", Duration.ofDays(1));

    private final Database database;
    private final Keyring keys;
    private final AuditChain chain;
    private final Outbox outbox;
    private final Quarantine quarantine;
    private final Secret referenceKey;

    /** What {@link #check} found. The format is lower than this release's if the next start will migrate it. */
    public record Summary(long format, int keyNumber) {}

    private Store(StoreLocation location, Database database, boolean create) throws FilterException {
        this.database = database;
        this.keys = new Keyring(new KeyFile(location.keyFile()));
        this.chain = new AuditChain(keys);
        this.outbox = new Outbox(database, keys, chain);
        this.quarantine = new Quarantine(database, keys, chain, outbox);
        if (version(location, database, create) < Schema.VERSION) {
            database.migrate();
        }
        if (create && database.read(Keyring::newestNumber) == 0) {
            database.write(this::setUp);
        }
        database.read(keys::newest);
        this.referenceKey = database.read(keys::first);
    }

    /** Opens a store, and sets it up on first use. A key is made only for a database that has never had one. */
    public static Store create(StoreLocation location) throws FilterException {
        try {
            PrivateFiles.createFolder(location.data());
            if (location.url() == null && Files.notExists(location.databaseFile())) {
                PrivateFiles.create(location.databaseFile(), new byte[0]);
            }
        } catch (IOException e) {
            throw new FilterException("cannot set up the data folder: " + PrivateFiles.describe(e), e);
        }
        return open(location, true);
    }

    /** Opens a store that was set up before, and brings its format up to date. */
    public static Store open(StoreLocation location) throws FilterException {
        return open(location, false);
    }

    /**
     * Checks that the database opens, that it can be written, and that the key is its own. It creates and changes
     * nothing. Empty if the store was never set up; the exception says what is wrong with one that was.
     */
    public static Optional<Summary> check(StoreLocation location) throws FilterException {
        if (location.url() == null && Files.notExists(location.databaseFile())) {
            return Optional.empty();
        }
        try (Database database = new Database(location, true)) {
            long version = version(location, database, true);
            if (version == 0 || database.read(Keyring::newestNumber) == 0) {
                return Optional.empty();
            }
            database.requireWritable();
            return Optional.of(new Summary(
                    version,
                    database.read(new Keyring(new KeyFile(location.keyFile()))::newest)
                            .number()));
        }
    }

    private static Store open(StoreLocation location, boolean create) throws FilterException {
        if (location.url() == null && Files.notExists(location.databaseFile())) {
            throw new FilterException(location.data()
                    + " is not a Sluice data folder: it has no sluice.db; a gateway sets it up when it first starts");
        }
        Database database = new Database(location, false);
        try {
            return new Store(location, database, create);
        } catch (FilterException | RuntimeException e) {
            database.close();
            throw e;
        }
    }

    private static long version(StoreLocation location, Database database, boolean mayBeNew) throws FilterException {
        long version = database.version();
        if (version > Schema.VERSION) {
            throw new FilterException(location + " has format " + version
                    + ", from a newer Sluice; this one reads up to " + Schema.VERSION);
        }
        if (version == 0 && !mayBeNew) {
            throw new FilterException(location + " is not a Sluice store; a gateway sets it up when it first starts");
        }
        return version;
    }

    /** Returns false if another gateway was quicker. */
    private boolean setUp(Sql sql) throws SQLException, FilterException {
        if (Keyring.newestNumber(sql) > 0) {
            return false;
        }
        if (sql.number("SELECT count(*) FROM audit") > 0) {
            throw new FilterException(
                    "the store has records but has lost its data keys; restore the database from a backup");
        }
        keys.setUp(sql);
        chain.setUp(sql);
        return true;
    }

    public Quarantine quarantine() {
        return quarantine;
    }

    public ReviewQueue queue() {
        return new ReviewQueue(database);
    }

    public Outbox outbox() {
        return outbox;
    }

    public SenderLinks links() {
        return new SenderLinks(database, keys);
    }

    public Audit audit() {
        return new Audit(database, chain);
    }

    public Erasure erasure() {
        return new Erasure(database, keys, chain, quarantine, outbox);
    }

    public Tallies tallies() {
        return new Tallies(database);
    }

    public Gateways gateways() {
        return new Gateways(database, chain);
    }

    public Reviewers reviewers() {
        return new Reviewers(database, keys, chain);
    }

    public Logins logins() {
        return new Logins(database, keys, chain);
    }

    /** The id of a message's cases. Keyed, so that no one can test guesses at a message's values against it. */
    public String reference(String queueId, Message message) {
        return referenceKey
                .sign("reference", queueId, message.sender(), String.join("\n", message.recipients()), message.bytes())
                .substring(0, REFERENCE_DIGITS);
    }

    /** Audits one message's cases, mildest first, and holds it where one says so: all or nothing, and only once. */
    public void record(List<Case> cases, Dossier dossier, byte[] message) throws FilterException {
        database.write(sql -> {
            boolean isNew = false;
            for (Case decided : cases) {
                String action = decided.report().action();
                boolean delivered =
                        Action.valueOf(action.toUpperCase(Locale.ROOT)).delivers();
                isNew |= chain.appendOnce(
                        sql,
                        referenceKey.sign(
                                "verdict",
                                decided.id(),
                                action,
                                decided.recipients().getFirst()),
                        AuditEntry.about(decided, action, AuditEntry.SLUICE, "", delivered));
                if (decided.hold() != null) {
                    quarantine.hold(sql, decided, dossier, message);
                }
            }
            if (isNew) {
                Tallies.count(sql, cases);
            }
            return isNew;
        });
    }

    /** Once a day, removes what is past its time. One call removes a batch, and the next goes on where it ended. */
    public void applyRetention(Optional<Duration> auditKept) throws FilterException {
        if (database.read(RETENTION::isDue)) {
            database.write(sql -> {
                if (auditKept.isPresent() && chain.prune(sql, Times.ago(auditKept.get())) >= AuditChain.PRUNE_BATCH) {
                    return 0;
                }
                Tallies.forgetBefore(
                        sql,
                        Times.ago(auditKept
                                .filter(kept -> kept.compareTo(Tallies.KEPT) < 0)
                                .orElse(Tallies.KEPT)));
                Quarantine.forgetOld(sql);
                return RETENTION.markDone(sql);
            });
        }
    }

    /** Puts a new master key in the key file, for {@link #rotateKey} to use once every machine has the file. */
    public void prepareKey() throws FilterException {
        database.write(sql -> {
            keys.prepare(sql);
            return true;
        });
    }

    /** Changes to a new master key and a new data key, and returns the latter's number. Old mail stays readable. */
    public int rotateKey(String actor) throws FilterException {
        try {
            return database.write(sql -> {
                int number = keys.rotate(sql);
                chain.append(sql, AuditEntry.of("key_rotation", actor, "to key " + number));
                return number;
            });
        } finally {
            keys.forget();
        }
    }

    /** Fails, saying why, if mail could not be held now. It writes nothing. */
    public void requireReady() throws FilterException {
        database.requireWritable();
        database.read(keys::newest);
    }

    @Override
    public void close() {
        database.close();
    }
}
