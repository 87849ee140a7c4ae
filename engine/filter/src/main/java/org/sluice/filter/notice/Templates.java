package org.sluice.filter.notice;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.MustacheException;
import com.samskivert.mustache.Template;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sluice.core.config.ConfigException;
import org.sluice.core.config.TextFile;
import org.sluice.core.text.Resources;
import org.sluice.filter.judge.Report;
import org.sluice.filter.store.Case;

/** The three Mustache templates of a notice. Only the HTML one escapes what it is given. Thread-safe. */
record Templates(Template subject, Template text, Template html) {
    /** Takes each template from the folder if it is there, and the built-in one if not. */
    static Templates load(@Nullable Path folder) throws ConfigException {
        if (folder != null && !Files.isDirectory(folder)) {
            throw new ConfigException(folder + ": no such folder of notice templates");
        }
        return new Templates(load(folder, "subject.txt"), load(folder, "notice.txt"), load(folder, "notice.html"));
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
                template.execute(sample(action, "sample"));
                template.execute(sample(action, ""));
            }
            return template;
        } catch (MustacheException e) {
            throw new ConfigException(file + ": " + e.getMessage());
        }
    }

    private static Map<String, Object> sample(String action, String optional) {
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
                        Map.of("scanner", optional.isEmpty() ? 1L : 9L))),
                List.of(new Report.Value("scanner", "label", "part", "", 0, 0, 1, "****", List.of(), rules)),
                List.of(new Report.Gap("part", "reason", "explanation", rules)),
                optional);
        return NoticeModel.of(
                List.of(new Case("id", Instant.EPOCH.toString(), "sender", List.of("to"), optional, 0, "", report)),
                List.of(optional));
    }
}
