package org.sluice.filter.store;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sluice.api.FilterException;

/** Finds the mail that waits for a decision. Thread-safe. */
public final class ReviewQueue {
    private static final int MOST_WORDS = 8;
    private static final int BATCH = 500;

    private final Database database;

    /**
     * Which messages; an empty field asks for all.
     *
     * @param words each must be in the reference, an address or the masked subject
     * @param rule a policy's name, or {@code policy/rule}
     * @param severity that of the leading rule
     */
    public record Query(String words, String rule, String severity, boolean newestFirst) {
        public static final Query ALL = new Query("", "", "", false);

        private Sql.Where where() {
            Sql.Where where = new Sql.Where().and("state = 'held'").given("severity = ?", severity);
            Pattern.compile("\\s+")
                    .splitAsStream(words.toLowerCase(Locale.ROOT))
                    .filter(word -> !word.isEmpty())
                    .limit(MOST_WORDS)
                    .forEach(word -> where.containing("search", word));
            return rule.isEmpty()
                    ? where
                    : where.containing(
                            "rules", rule.contains("/") ? Sql.entry(rule) : " " + rule.toLowerCase(Locale.ROOT) + "/");
        }
    }

    ReviewQueue(Database database) {
        this.database = database;
    }

    public long count(Query query) throws FilterException {
        Sql.Where where = query.where();
        return database.read(sql -> sql.number("SELECT count(*) FROM quarantine" + where.text(), where.parameters()));
    }

    public List<Case> page(Query query, long skipped, int size) throws FilterException {
        return find(query.where(), query.newestFirst, skipped, size);
    }

    /** Oldest first. A message that is decided meanwhile does not make it pass over another. */
    public void forEach(Query query, Consumer<Case> action) throws FilterException {
        List<Case> batch = page(query, 0, BATCH);
        while (!batch.isEmpty()) {
            batch.forEach(action);
            Case last = batch.getLast();
            batch = find(query.where().and("(time, id) > (?, ?)", last.time(), last.id()), false, 0, BATCH);
        }
    }

    /** The rules that waiting mail has broken, as {@code policy/rule}. */
    public List<String> rules() throws FilterException {
        return database.read(sql -> sql.texts("SELECT DISTINCT rules FROM quarantine WHERE state = 'held'")).stream()
                .flatMap(rules -> Stream.of(rules.strip().split(" ")))
                .distinct()
                .sorted()
                .toList();
    }

    /** The page is chosen first, so that only its own details are read. */
    private List<Case> find(Sql.Where where, boolean newestFirst, long skipped, int size) throws FilterException {
        String order = newestFirst ? " ORDER BY time DESC, id DESC" : " ORDER BY time, id";
        return database.read(sql -> sql.list(
                "SELECT details FROM (SELECT id, time FROM quarantine" + where.text() + order + " LIMIT " + size
                        + " OFFSET " + skipped + ") page JOIN quarantine_content USING (id)" + order,
                row -> Json.read(row.getString(1), Case.class),
                where.parameters()));
    }
}
