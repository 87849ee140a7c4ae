package org.sluice.core.config;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sluice.core.scan.Scanner;
import org.sluice.core.text.Resources;

/** The scanners that come with Sluice, read once from the TOML files beside this class. */
public final class BuiltInScanners {
    private static final List<String> FILES = List.of("payment", "banking", "identity", "contact", "health");
    private static final List<Scanner> ALL = read();

    private BuiltInScanners() {}

    public static List<Scanner> all() {
        return ALL;
    }

    private static List<Scanner> read() {
        Problems problems = new Problems();
        Map<String, Scanner> scanners = new LinkedHashMap<>();
        for (String name : FILES) {
            String resource = "scanners/" + name + ".toml";
            Section file = Section.parse(resource, Resources.text(BuiltInScanners.class, resource), problems);
            ScannerReader.read(file, "", scanners);
            file.refuseUnreadKeys();
        }
        try {
            problems.throwIfAny();
        } catch (ConfigException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
        return List.copyOf(scanners.values());
    }
}
