package org.sluice.core.config;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sluice.core.match.WordFiles;
import org.sluice.core.match.WordList;

/** What scanner definitions share: named pieces of patterns, and word lists. Thread-safe. */
final class Vocabulary {
    private static final Pattern REFERENCE = Pattern.compile("\\{\\{([a-z_]+)\\}\\}");
    private static final Map<String, String> FRAGMENTS = readFragments();
    private static final Map<List<String>, WordList> LISTS = new ConcurrentHashMap<>();

    private Vocabulary() {}

    /** The pattern under a key, with each {@code {{name}}} replaced. */
    static String pattern(Section section, String key) {
        return expand(section, key, FRAGMENTS);
    }

    /** The words under a key together with those of the shipped lists that {@code lists} names. */
    static WordList words(Section section, String key) {
        if (!section.has("lists")) {
            section.require(key);
        }
        List<String> own = section.strings(key);
        List<String> names = new ArrayList<>();
        for (String name : section.strings("lists")) {
            if (WordFiles.exists(name)) {
                names.add(name);
            } else {
                section.problem("lists", "there is no word list named '" + name + "'");
            }
        }
        // Scanners that share a list then share its hits.
        return own.isEmpty() ? LISTS.computeIfAbsent(names, all -> join(own, all)) : join(own, names);
    }

    private static WordList join(List<String> own, List<String> names) {
        List<String> words = new ArrayList<>(own);
        names.forEach(name -> words.addAll(WordFiles.read(name)));
        return new WordList(words);
    }

    private static String expand(Section section, String key, Map<String, String> fragments) {
        return REFERENCE.matcher(section.string(key)).replaceAll(reference -> {
            String fragment = fragments.get(reference.group(1));
            if (fragment == null) {
                section.unknown(key, "fragment", reference.group(1), fragments.keySet());
            }
            return Matcher.quoteReplacement("(?:" + requireNonNullElse(fragment, "") + ")");
        });
    }

    private static Map<String, String> readFragments() {
        Map<String, String> fragments = new HashMap<>();
        BuiltInFile.read(
                "fragments", file -> file.keys().forEach(name -> fragments.put(name, expand(file, name, fragments))));
        return Map.copyOf(fragments);
    }
}
