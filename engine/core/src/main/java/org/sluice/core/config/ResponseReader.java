package org.sluice.core.config;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.sluice.core.policy.Action;
import org.sluice.core.policy.Fallback;
import org.sluice.core.policy.RedactionStyle;
import org.sluice.core.policy.Rule;
import org.sluice.core.policy.Severity;

/** Reads what a rule does. Each key can be set in several layers, of which the last stands. */
final class ResponseReader {
    private static final int LONGEST_HEADER = 900;
    private static final Pattern STRUCTURAL = Pattern.compile(
            "(?i)from|sender|to|cc|bcc|reply-to|subject|date|message-id|in-reply-to|references|return-path|received|mime-version|content-.*");

    private enum Mode {
        ENFORCE,
        MONITOR
    }

    private enum Style {
        MASK,
        TEMPLATE,
        LABEL
    }

    private ResponseReader() {}

    /** With {@code masks}, a rule of medium severity and up that would deliver values as they are redacts them. */
    static Rule.Response read(List<Section> layers, Severity severity, boolean masks) {
        Rule.Response response = new Rule.Response(
                false, severity.defaultAction(), Fallback.QUARANTINE, null, "", Map.of(), List.of(), false);
        for (Section layer : layers) {
            Action action = layer.choice("action", Action.class).orElse(response.action());
            response = new Rule.Response(
                    layer.choice("mode", Mode.class).map(Mode.MONITOR::equals).orElse(response.monitors()),
                    masks && severity != Severity.LOW && !action.isAtLeast(Action.REDACT) ? Action.REDACT : action,
                    layer.choice("fallback", Fallback.class).orElse(response.fallback()),
                    layer.has("redaction") ? style(layer.table("redaction")) : response.style(),
                    line(layer, "subject_prefix", response.subjectPrefix()).strip(),
                    layer.has("add_headers") ? headers(layer.table("add_headers")) : response.headers(),
                    layer.has("notify") ? alerted(layer) : response.alerted(),
                    layer.flag("sender_release", response.senderReleases()));
        }
        return response;
    }

    static void checkHeaderName(Section section, String key, String name) {
        if (!name.matches("[!-9;-~]{1,76}")) {
            section.problem(key, "'" + name + "' is no header name; write it without a colon or spaces");
        } else if (name.toLowerCase(Locale.ROOT).startsWith("x-sluice-")) {
            section.problem(key, "X-Sluice-* headers are Sluice's own; use another name");
        }
    }

    private static RedactionStyle style(Section redaction) {
        Style implied = redaction.has("template") ? Style.TEMPLATE : Style.MASK;
        return switch (redaction.choice("style", Style.class).orElse(implied)) {
            case MASK -> {
                if (redaction.has("template")) {
                    redaction.problem("template", "'template' needs style = \"template\"");
                }
                yield new RedactionStyle(null, redaction.integer("keep_last", 0, 0));
            }
            case TEMPLATE -> {
                redaction.require("template");
                yield new RedactionStyle(line(redaction, "template", ""), 0);
            }
            case LABEL -> {
                if (redaction.has("template")) {
                    redaction.problem("template", "'template' needs style = \"template\"");
                }
                yield RedactionStyle.LABEL;
            }
        };
    }

    /** Text that goes into a header, where a line break would begin another. */
    static String line(Section section, String key, String otherwise) {
        String text = section.string(key, otherwise);
        if (text.chars().anyMatch(Character::isISOControl)) {
            section.problem(key, "'" + key + "' must be one line of text");
            return otherwise;
        }
        return text;
    }

    private static Map<String, String> headers(Section table) {
        Map<String, String> headers = new TreeMap<>();
        for (String name : table.keys()) {
            checkHeaderName(table, name, name);
            if (STRUCTURAL.matcher(name).matches()) {
                table.problem(
                        name,
                        "a second '" + name
                                + "' header would break the message; use a name of your own, or 'subject_prefix'");
            }
            String value = table.scalar(name);
            if (!value.matches("[ -~]{1," + LONGEST_HEADER + "}")) {
                table.problem(
                        name, "a header's value must be one line of at most " + LONGEST_HEADER + " ASCII characters");
            }
            headers.put(name, value);
        }
        return headers;
    }

    private static List<String> alerted(Section layer) {
        List<String> addresses = layer.oneOrMore("notify");
        addresses.stream()
                .filter(
                        address -> !address.matches(
                                "[\\w+'-]+(\\.[\\w+'-]+)*@[A-Za-z\\d]([A-Za-z\\d-]*[A-Za-z\\d])?(\\.[A-Za-z\\d]([A-Za-z\\d-]*[A-Za-z\\d])?)*"))
                .forEach(address ->
                        layer.problem("notify", "'" + address + "' is no mail address; write it as name@example.org"));
        return addresses;
    }
}
