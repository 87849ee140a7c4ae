package org.sluice.core.config;

import java.util.List;
import java.util.stream.Stream;

/** Names of scanners, policies and rules. They go into mail headers, so they are plain. */
final class Names {
    static final String CUSTOM_PREFIX = "custom:";
    static final List<String> FRAMEWORKS = List.of(
            "gdpr", "ccpa", "hipaa", "pci_dss", "sox", "iso27001", "cui", "cmmc", "fedramp", "fisma", "unread_content");

    private Names() {}

    static String read(Section section, String key) {
        String name = section.string(key);
        if (section.has(key) && !name.matches("[A-Za-z0-9_]+")) {
            section.problem(
                    key,
                    "'" + key + "' may have only letters, digits and underscores"
                            + (name.isEmpty() ? "" : ", as in '" + plain(name) + "'"));
        }
        return name;
    }

    static String plain(String name) {
        return name.replaceAll("[^A-Za-z0-9_]", "_");
    }

    /** Whether a name is that of a shipped policy, in any case and punctuation. */
    static boolean isReserved(String name) {
        return Stream.concat(FRAMEWORKS.stream(), Stream.of("sluice"))
                .anyMatch(reserved ->
                        reserved.replace("_", "").equalsIgnoreCase(plain(name).replace("_", "")));
    }
}
