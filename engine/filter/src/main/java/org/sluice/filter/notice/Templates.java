package org.sluice.filter.notice;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.MustacheException;
import com.samskivert.mustache.Template;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sluice.core.config.ConfigException;
import org.sluice.core.config.TextFile;
import org.sluice.core.text.Resources;
import org.sluice.filter.judge.Report;
import org.sluice.filter.store.Case;

/** The Mustache templates of a sender's notice and of an alert. Only the HTML one escapes what it is given. Thread-safe. */
record Templates(Template subject, Template text, Template html, Template alertSubject, Template alert) {
    /** Takes each template from the folder if it is there, and the built-in one if not. */
    static Templates load(@Nullable Path folder) throws ConfigException {
        if (folder != null && !Files.isDirectory(folder)) {
            throw new ConfigException(folder + ": no such folder of notice templates");
        }
        return new Templates(
                load(folder, "subject.txt"),
                load(folder, "notice.txt"),
                load(folder, "notice.html"),
                load(folder, "alert-subject.txt"),
                load(folder, "alert.txt"));
    }

    private static Template load(@Nullable Path folder, String name) throws ConfigException {
        Path file = folder == null ? null : folder.resolve(name);
        String source =
                file != null && Files.exists(file) ? TextFile.read(file) : Resources.text(Templates.class, name);
        try {
            Template template = Mustache.compiler()
                    .escapeHTML(name.endsWith(".html"))
                    .emptyStringIsFalse(true)
                    .strictSections(true)
                    .compile(source);
            // A misspelt name shows only when its section is entered, so enter them all now.
            for (String action : List.of("block", "quarantine", "redact")) {
                for (String optional : List.of("sample", "")) {
                    List<Case> cases = List.of(sample(action, optional));
                    template.execute(
                            name.startsWith("alert")
                                    ? NoticeModel.ofAlert(cases, Set.of("policy/rule"))
                                    : NoticeModel.of(cases, List.of(optional)));
                }
            }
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
        return new Case("id", Instant.EPOCH.toString(), "sender", List.of("to"), optional, 0, "", report);
    }
}
