package org.sluice.filter.store;

import java.time.Instant;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sluice.api.FilterException;

/**
 * The tokens with which senders release or withdraw their own held mail. A token is the message's id, when it runs out,
 * and a signature with the message's key. It works once, since a message is decided once. Thread-safe.
 */
public final class SenderLinks {
    private static final Pattern TOKEN = Pattern.compile("([0-9a-f]{16})-([0-9]{1,12})-([0-9a-f]{32})");
    private static final int SIGNATURE_DIGITS = 32;

    private final Database database;
    private final Keyring keys;

    SenderLinks(Database database, Keyring keys) {
        this.database = database;
        this.keys = keys;
    }

    /** For a message that the store has recorded as held. */
    public String issue(String id, Instant until) throws FilterException {
        String seconds = Long.toString(until.getEpochSecond());
        return id + "-" + seconds + "-" + signature(id, seconds).orElseThrow(SenderLinks::notValid);
    }

    /** The id that a token stands for, or a {@link Refusal}. */
    public String verify(String token) throws FilterException {
        Matcher parts = TOKEN.matcher(token);
        if (!parts.matches()
                || !Secret.same(
                        parts.group(3),
                        signature(parts.group(1), parts.group(2)).orElse(""))) {
            throw notValid();
        }
        if (Instant.now().getEpochSecond() >= Long.parseLong(parts.group(2))) {
            throw new Refusal("this link has expired; ask your mail administrator about message " + parts.group(1));
        }
        return parts.group(1);
    }

    private Optional<String> signature(String id, String seconds) throws FilterException {
        return database.read(sql -> sql.first(
                "SELECT key_number FROM quarantine WHERE id = ?",
                row -> keys.get(sql, row.getInt(1)).sign("link", id, seconds).substring(0, SIGNATURE_DIGITS),
                id));
    }

    private static Refusal notValid() {
        return new Refusal("this link is not valid; check that it was copied whole");
    }
}
