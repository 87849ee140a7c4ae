package org.sluice.filter.store;

import java.sql.SQLException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Optional;
import org.sluice.api.FilterException;
import org.sluice.core.text.Ids;

/**
 * Sign-ins and their sessions, kept in the database so that all consoles share them and the limit on attempts. A
 * session is stored as a signature over its token and account, so it ends when the account changes. Thread-safe.
 */
public final class Logins {
    public static final Duration LOCKOUT = Duration.ofMinutes(15);

    private static final int MOST_ATTEMPTS = 5;
    private static final Duration IDLE = Duration.ofHours(1);
    private static final Duration LONGEST = Duration.ofHours(12);
    private static final Duration NOTED = Duration.ofMinutes(1);

    private final Database database;
    private final Keyring keys;
    private final AuditChain audit;

    /** How a sign-in went. */
    public sealed interface Attempt {
        record Accepted(String token) implements Attempt {}

        record Wrong() implements Attempt {}

        record LockedOut() implements Attempt {}
    }

    private record Session(String id, Reviewer reviewer, String used) {}

    Logins(Database database, Keyring keys, AuditChain audit) {
        this.database = database;
        this.keys = keys;
        this.audit = audit;
    }

    /** An unknown name is treated as a known one is, so that the answer tells no names. */
    public Attempt signIn(String name, String password, String client) throws FilterException {
        Secret key = database.read(keys::first);
        // Counted before the password is checked, so that many tries at once gain nothing.
        if (!database.write(sql -> countAttempt(sql, who(key, name)))) {
            return new Attempt.LockedOut();
        }
        Optional<Reviewers.Account> known = database.read(sql -> Reviewers.account(sql, name));
        if (!known.orElse(Reviewers.Account.unknown(name)).has(password, key)) {
            // What was typed as an unknown name may be a password.
            if (known.isPresent()) {
                database.write(sql -> audit.append(sql, AuditEntry.of("login_failed", name, "from " + client)));
            }
            return new Attempt.Wrong();
        }
        String token = HexFormat.of().formatHex(Secret.generate().bytes()) + "." + name;
        database.write(sql -> {
            forgetAttempts(sql, key, name);
            sql.update("DELETE FROM login_session WHERE used < ?", Times.ago(IDLE));
            sql.update(
                    "INSERT INTO login_session (id, started, used) VALUES (?, ?, ?)",
                    sessionId(key, token, known.orElseThrow()),
                    Times.now(),
                    Times.now());
            return audit.append(sql, AuditEntry.of("login", name, "from " + client));
        });
        return new Attempt.Accepted(token);
    }

    /** Whose session a token is, if it still runs. */
    public Optional<Reviewer> reviewerOf(String token) throws FilterException {
        Optional<Session> session = database.read(sql -> session(sql, token));
        if (session.isPresent() && session.get().used.compareTo(Times.ago(NOTED)) < 0) {
            database.write(
                    sql -> sql.update("UPDATE login_session SET used = ? WHERE id = ?", Times.now(), session.get().id));
        }
        return session.map(Session::reviewer);
    }

    public void signOut(String token) throws FilterException {
        database.write(sql -> sql.update(
                "DELETE FROM login_session WHERE id = ?",
                session(sql, token).map(Session::id).orElse("")));
    }

    static void forgetAttempts(Sql sql, Secret key, String name) throws SQLException {
        sql.update("DELETE FROM login_attempt WHERE who = ?", who(key, name));
    }

    private static boolean countAttempt(Sql sql, String who) throws SQLException, FilterException {
        sql.update("DELETE FROM login_attempt WHERE time < ?", Times.ago(LOCKOUT));
        return sql.number("SELECT count(*) FROM login_attempt WHERE who = ?", who) < MOST_ATTEMPTS
                && sql.update("INSERT INTO login_attempt (who, time) VALUES (?, ?)", who, Times.now()) > 0;
    }

    private Optional<Session> session(Sql sql, String token) throws SQLException, FilterException {
        Optional<Reviewers.Account> account = Reviewers.account(sql, token.substring(token.indexOf('.') + 1));
        if (account.isEmpty()) {
            return Optional.empty();
        }
        String id = sessionId(keys.first(sql), token, account.get());
        return sql.first(
                "SELECT used FROM login_session WHERE id = ? AND used > ? AND started > ?",
                row -> new Session(id, account.get().reviewer(), row.getString(1)),
                id,
                Times.ago(IDLE),
                Times.ago(LONGEST));
    }

    private static String sessionId(Secret key, String token, Reviewers.Account account) {
        return key.sign("session", token, Ids.of(account.reviewer().role()), account.hash());
    }

    private static String who(Secret key, String name) {
        return key.sign("attempt", name);
    }
}
