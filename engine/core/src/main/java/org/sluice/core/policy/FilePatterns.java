package org.sluice.core.policy;

import com.google.re2j.Pattern;
import java.util.Collection;
import java.util.stream.Collectors;

/**
 * Patterns with {@code *} and {@code ?} for paths such as {@code export.zip/hr/staff.csv}. One matches a whole name or
 * run of names in the path, in any case, and so covers what lies inside that folder or archive.
 */
public final class FilePatterns {
    /** Ends the name of the part that holds a file's name as text. */
    public static final String FILE_NAME_PART = " (file name)";

    private final Pattern pattern;

    public FilePatterns(Collection<String> globs) {
        this.pattern = Pattern.compile(globs.stream()
                .map(glob -> toRegex(glob.replace('\\', '/').replaceFirst("(?<=.)/$", "")))
                .collect(Collectors.joining("|", "(?is)(?:.*/)?(?:", ")(?:/.*)?")));
    }

    static String toRegex(String glob) {
        return glob.codePoints()
                .mapToObj(c -> c == '*' ? ".*" : c == '?' ? "." : Pattern.quote(Character.toString(c)))
                .collect(Collectors.joining());
    }

    public boolean match(String path) {
        String file = path.endsWith(FILE_NAME_PART) ? path.substring(0, path.length() - FILE_NAME_PART.length()) : path;
        return pattern.matches("/" + file.replace('\\', '/'));
    }
}
