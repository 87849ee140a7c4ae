package org.sluice.core.config;

import com.google.re2j.Pattern;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sluice.core.match.Regex;

/** Compiles the patterns that admins write, and words a refusal so that they can mend it. */
final class Patterns {
    private static final Map<Pattern, String> UNSUPPORTED = Map.of(
            Pattern.compile("\\(\\?<?[=!]"),
            "look-around cannot be matched in linear time; match the surroundings too, and put the value in"
                    + " (?P<value>...)",
            Pattern.compile("\\\\[1-9k]|\\(\\?P="),
            "a back-reference cannot be matched in linear time; write out the alternatives",
            Pattern.compile("\\(\\?>|[*+?}]\\+"),
            "atomic groups and possessive repeats are not needed, since nothing backtracks; use plain ones");

    private Patterns() {}

    static Optional<Pattern> compile(Section section, String key, String source) {
        try {
            return Optional.of(Regex.compile(source));
        } catch (IllegalArgumentException e) {
            String reason = UNSUPPORTED.entrySet().stream()
                    .filter(feature -> feature.getKey().matcher(source).find())
                    .map(Map.Entry::getValue)
                    .min(Comparator.reverseOrder())
                    .orElse(String.valueOf(e.getMessage()));
            section.problem(key, "not an RE2 pattern: " + reason);
            return Optional.empty();
        }
    }

    static List<Pattern> compileAll(Section section, String key) {
        return section.strings(key).stream()
                .flatMap(source -> compile(section, key, source).stream())
                .toList();
    }

    /** Whether a scanner can use the pattern. If not, the section has a problem. */
    static boolean suitsScanner(Section section, String key, String source, boolean mustBeBounded) {
        Optional<Pattern> pattern = compile(section, key, source);
        if (pattern.isEmpty() || !section.has(key)) {
            return false;
        }
        if (mustBeBounded && !new Regex(source).isBounded()) {
            section.problem(
                    key,
                    "Unsafe regex pattern: it is unbounded; in place of +, * or {n,} give a limit, such as {1,20}");
            return false;
        }
        if (pattern.get().matches("")) {
            section.problem(key, "the pattern matches empty text; make at least one character required");
            return false;
        }
        return true;
    }
}
