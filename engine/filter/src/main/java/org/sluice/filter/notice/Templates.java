package org.sluice.filter.notice;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.MustacheException;
import com.samskivert.mustache.Template;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sluice.core.config.ConfigException;
import org.sluice.core.config.TextFile;
import org.sluice.core.text.Resources;
import org.sluice.filter.judge.Report;
import org.sluice.filter.store.Case;
import org.sluice.filter.store.Decision;
import org.sluice.filter.store.Letter;

/** The Mustache templates of each mail that Sluice writes. Only the HTML ones escape what they are given. Thread-safe. */
record Templates(Form notice, Form alert, Form outcome, Form digest) {
    /** The templates of one kind of mail. */
    record Form(Template subject, Template text, @Nullable Template html) {}

    /** Takes each template from the folder if it is there, and the built-in one if not. */
    static Templates load(@Nullable Path folder) throws ConfigException {
        if (folder != null && !Files.isDirectory(folder)) {
            throw new ConfigException(folder + ": no such folder of notice templates");
        }
        // A misspelt name shows only when its section is entered, so these enter them all.
        List<Object> notices = new ArrayList<>();
        List<Object> alerts = new ArrayList<>();
        List<Object> outcomes = new ArrayList<>();
        List<Object> digests = new ArrayList<>();
        for (String optional : List.of("sample", "")) {
            for (String action : List.of("block", "quarantine", "redact")) {
                List<Case> cases = List.of(sample(action, optional));
                notices.add(NoticeModel.of(cases, List.of(optional), optional, optional));
                alerts.add(NoticeModel.ofAlert(cases, Set.of("policy/rule"), optional));
            }
            Case held = sample("quarantine", optional);
            for (Decision decision : Decision.values()) {
                outcomes.add(ReviewModel.ofOutcome(new Letter.Outcome(held, decision, optional)));
            }
            digests.add(
                    optional.isEmpty()
                            ? ReviewModel.ofDigest(List.of(held), 1, null)
                            : ReviewModel.ofDigest(List.of(held), 2, new ConsoleUrl("http://localhost")));
        }
        return new Templates(
                new Form(
                        load(folder, "subject.txt", notices),
                        load(folder, "notice.txt", notices),
                        load(folder, "notice.html", notices)),
                new Form(load(folder, "alert-subject.txt", alerts), load(folder, "alert.txt", alerts), null),
                form(folder, "outcome", outcomes),
                form(folder, "digest", digests));
    }

    private static Form form(@Nullable Path folder, String name, List<Object> samples) throws ConfigException {
        return new Form(
                load(folder, name + "-subject.txt", samples),
                load(folder, name + ".txt", samples),
                load(folder, name + ".html", samples));
    }

    private static Template load(@Nullable Path folder, String name, List<Object> samples) throws ConfigException {
        Path file = folder == null ? null : folder.resolve(name);
        String source =
                file != null && Files.exists(file) ? TextFile.read(file) : Resources.text(Templates.class, name);
        try {
            Template template = Mustache.compiler()
                    .escapeHTML(name.endsWith(".html"))
                    .emptyStringIsFalse(true)
                    .strictSections(true)
                    .compile(source);
            samples.forEach(template::execute);
            return template;
        } catch (MustacheException e) {
            throw new ConfigException(file + ": " + e.getMessage());
        }
    }

    private static Case sample(String action, String optional) {
        List<String> rules = List.of("policy/rule");
        Report report = new Report(
                action,
                List.of(new Report.Breach(
                        "policy",
                        "",
                        "rule",
                        "",
                        "",
                        action,
                        optional,
                        Map.of("scanner", optional.isEmpty() ? 1L : 9L),
                        optional,
                        Map.of("key", "value"),
                        Map.of())),
                List.of(new Report.Value("scanner", "label", "part", "", 0, 0, 1, "****", List.of(), rules)),
                List.of(new Report.Gap("part", "reason", "explanation", rules)),
                optional);
        String time = Instant.EPOCH.toString();
        Case.Hold hold = action.equals("quarantine") ? new Case.Hold(time, true, true) : null;
        return new Case("id", time, "sender", List.of("to"), optional, 0, "", report, hold);
    }
}
