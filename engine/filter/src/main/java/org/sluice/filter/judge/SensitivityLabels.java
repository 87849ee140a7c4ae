package org.sluice.filter.judge;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds Microsoft sensitivity labels, which are sets of properties named {@code MSIP_Label_<id>_<key>}. */
final class SensitivityLabels {
    private static final String ID = "([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})";
    // The value as a header, a PDF dictionary, Office's XML and XMP write it.
    private static final Pattern PROPERTY = Pattern.compile("(?i)MSIP_Label_" + ID
            + "_(Name|Enabled)(?:=\"([^\"]{1,200})\"|=([^;\r\n]{1,200})|\\s?\\(((?:\\\\.|[^)\\\\]){1,200})\\)"
            + "|(?:\"[^<>]{0,200}>\\s{0,40}<[^<>]{1,40})?>([^<]{1,200})<)");
    private static final Pattern LABEL_INFO = Pattern.compile("(?i)<(?:\\w{1,20}:)?label\\s[^<>]{0,600}>");
    private static final Pattern LABEL_ID = Pattern.compile("(?i)\\sid=\"\\{?" + ID);

    private SensitivityLabels() {}

    /** The IDs and names, in lower case, of the labels that are not marked as taken off. */
    static Set<String> in(String text) {
        Map<String, Set<String>> labels = new HashMap<>();
        Set<String> removed = new HashSet<>();
        for (Matcher property = PROPERTY.matcher(text); property.find(); ) {
            String id = property.group(1).toLowerCase(Locale.ROOT);
            String value = Stream.of(3, 4, 5, 6)
                    .map(property::group)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow()
                    .replace("&amp;", "&")
                    .replaceAll("\\\\([()\\\\])", "$1")
                    .strip()
                    .toLowerCase(Locale.ROOT);
            Set<String> names = labels.computeIfAbsent(id, key -> new HashSet<>(Set.of(key)));
            if (property.group(2).equalsIgnoreCase("Name")) {
                names.add(value);
            } else if (value.equals("false")) {
                removed.add(id);
            }
        }
        labels.keySet().removeAll(removed);
        return labels.values().stream().flatMap(Set::stream).collect(Collectors.toSet());
    }

    /** The IDs in an Office document's {@code docMetadata/LabelInfo.xml}, which holds no names. */
    static Set<String> inLabelInfo(String xml) {
        return LABEL_INFO
                .matcher(xml)
                .results()
                .map(MatchResult::group)
                .filter(element -> !element.contains("removed=\"1\""))
                .flatMap(element -> LABEL_ID.matcher(element).results())
                .map(id -> id.group(1).toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }
}
