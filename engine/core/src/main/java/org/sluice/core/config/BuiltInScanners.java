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

    /** The name that a short one stands for; any other as it is. */
    public static String withoutAlias(String name) {
        return name.equals("cc") ? "credit_card" : name;
    }

    /** The scanners under the name of the file that defines them, in order. */
    static Map<String, List<Scanner>> byFile() {
        return BY_FILE;
    }

    private static Map<String, List<Scanner>> read(String... files) {
        Catalogue catalogue = new Catalogue(List.of());
        Map<String, List<Scanner>> byFile = new LinkedHashMap<>();
        for (String name : files) {
            int earlier = catalogue.names().size();
            BuiltInFile.read("scanners/" + name, file -> ScannerReader.read(file, catalogue, null));
            byFile.put(name, catalogue.all().stream().skip(earlier).toList());
        }
        return Collections.unmodifiableMap(byFile);
    }
}
