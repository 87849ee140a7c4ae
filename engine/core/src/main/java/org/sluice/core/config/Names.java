package org.sluice.core.config;

/** Names of scanners, policies and rules. They go into mail headers, so they are plain. */
final class Names {
    private Names() {}

    static String read(Section section, String key) {
        String name = section.string(key);
        if (section.has(key) && !name.matches("[A-Za-z0-9_]+")) {
            section.problem(key, "'" + key + "' may have only letters, digits and underscores");
        }
        return name;
    }
}
