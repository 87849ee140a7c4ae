package org.sluice.core.config;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sluice.core.scan.Scanner;

/** The scanners that come with Sluice, read once from the TOML files beside this class. */
public final class BuiltInScanners {
    private static final Map<String, List<Scanner>> BY_FILE = read(
            "payment",
            "banking",
            "identity",
            "contact",
            "government",
            "ids_europe",
            "ids_americas",
            "ids_asia_pacific",
            "health",
            "names",
            "special_category",
            "technical",
            "business");
    private static final List<Scanner> ALL =
            BY_FILE.values().stream().flatMap(List::stream).toList();

    private BuiltInScanners() {}

    public static List<Scanner> all() {
        return ALL;
    }

    /** The scanners under the name of the file that defines them, in order. */
    static Map<String, List<Scanner>> byFile() {
        return BY_FILE;
    }

    private static Map<String, List<Scanner>> read(String... files) {
        Map<String, Scanner> scanners = new LinkedHashMap<>();
        Map<String, List<Scanner>> byFile = new LinkedHashMap<>();
        for (String name : files) {
            int earlier = scanners.size();
            BuiltInFile.read("scanners/" + name, file -> ScannerReader.read(file, "", scanners));
            byFile.put(name, scanners.values().stream().skip(earlier).toList());
        }
        return Collections.unmodifiableMap(byFile);
    }
}
