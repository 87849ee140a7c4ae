package org.sluice.filter.store;

import at.favre.lib.crypto.bcrypt.BCrypt;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.sluice.api.FilterException;
import org.sluice.core.text.Ids;

/**
 * The console's accounts. A password is signed with the store's key, together with its account, and then hashed with
 * bcrypt. So the database alone is no use for guessing passwords, adding an account or raising a role. Thread-safe.
 */
public final class Reviewers {
    private static final int SHORTEST_PASSWORD = 12;
    private static final int COST = 11;
    private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9._@-]{0,63}");
    private static final Pattern EMAIL =
            Pattern.compile("|[\\w+'-]+(\\.[\\w+'-]+)*@[A-Za-z\\d]([A-Za-z\\d.-]*[A-Za-z\\d])?");
    // The audit records' own actors.
    private static final Set<String> RESERVED = Set.of("sluice", "sender");

    private final Database database;
    private final Keyring keys;
    private final AuditChain audit;

    /** A reviewer and the hash of their password. */
    record Account(Reviewer reviewer, String hash) {
        /** Matches no password, but takes as long to say so. */
        static Account unknown(String name) {
            return new Account(new Reviewer(name, Reviewer.Role.AUDITOR, ""), "$2a$" + COST + "$" + ".".repeat(53));
        }

        boolean has(String password, Secret key) {
            return BCrypt.verifyer().verify(signed(reviewer, password, key), hash).verified;
        }
    }

    Reviewers(Database database, Keyring keys, AuditChain audit) {
        this.database = database;
        this.keys = keys;
        this.audit = audit;
    }

    /** Replacing an account ends its sessions, and lifts a lock-out. */
    public void add(Reviewer reviewer, String password, boolean replace, String actor) throws FilterException {
        if (!NAME.matcher(reviewer.name()).matches() || RESERVED.contains(reviewer.name())) {
            throw new Refusal("'" + reviewer.name() + "' cannot be a reviewer's name: use up to 64 letters, digits and"
                    + " . _ @ -, and not 'sluice' or 'sender'");
        }
        if (!EMAIL.matcher(reviewer.email()).matches()) {
            throw new Refusal("'" + reviewer.email() + "' is not a mail address");
        }
        if (password.codePointCount(0, password.length()) < SHORTEST_PASSWORD) {
            throw new Refusal("the password must have at least " + SHORTEST_PASSWORD + " characters");
        }
        Secret key = database.read(keys::first);
        String hash = BCrypt.withDefaults().hashToString(COST, signed(reviewer, password, key));
        database.write(sql -> {
            if (sql.update("DELETE FROM reviewer WHERE name = ?", reviewer.name()) > 0 && !replace) {
                throw new Refusal(
                        "there is a reviewer '" + reviewer.name() + "' already; --replace sets a new password");
            }
            sql.update(
                    "INSERT INTO reviewer (name, role, email, password) VALUES (?, ?, ?, ?)",
                    reviewer.name(),
                    Ids.of(reviewer.role()),
                    reviewer.email(),
                    hash);
            Logins.forgetAttempts(sql, key, reviewer.name());
            return audit.append(
                    sql, AuditEntry.of("reviewer_add", actor, reviewer.name() + " as " + Ids.of(reviewer.role())));
        });
    }

    /** Their sessions end at once. */
    public void remove(String name, String actor) throws FilterException {
        database.write(sql -> {
            if (sql.update("DELETE FROM reviewer WHERE name = ?", name) == 0) {
                throw new Refusal("there is no reviewer '" + name + "'");
            }
            return audit.append(sql, AuditEntry.of("reviewer_remove", actor, name));
        });
    }

    public List<Reviewer> list() throws FilterException {
        return database.read(
                sql -> sql.list("SELECT name, role, email FROM reviewer ORDER BY name", Reviewers::reviewer));
    }

    static Optional<Account> account(Sql sql, String name) throws SQLException, FilterException {
        return sql.first(
                "SELECT name, role, email, password FROM reviewer WHERE name = ?",
                row -> new Account(reviewer(row), row.getString(4)),
                name);
    }

    private static Reviewer reviewer(ResultSet row) throws SQLException {
        return new Reviewer(
                row.getString(1),
                row.getString(2).equals(Ids.of(Reviewer.Role.REVIEWER))
                        ? Reviewer.Role.REVIEWER
                        : Reviewer.Role.AUDITOR,
                row.getString(3));
    }

    /** 64 characters whatever the password's length, which is within what bcrypt reads. */
    private static char[] signed(Reviewer reviewer, String password, Secret key) {
        return key.sign(
                        "password",
                        reviewer.name(),
                        Ids.of(reviewer.role()),
                        Normalizer.normalize(password, Normalizer.Form.NFKC))
                .toCharArray();
    }
}
