package org.sluice.documents;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** The parts that one part of an Office package refers to. */
final class Relationships {
    private final Map<String, String> targets = new LinkedHashMap<>();
    private final Map<String, List<String>> byType = new HashMap<>();

    /** The empty name stands for the package itself. */
    Relationships(ZipArchive zip, String part) throws IOException, XMLStreamException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String name = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        if (!zip.has(name)) {
            return;
        }
        try (Xml xml = new Xml(zip.peek(name))) {
            while (xml.nextStart()) {
                String target = resolve(folder, xml.attribute("Target"));
                if (zip.has(target)) {
                    String type = xml.attribute("Type");
                    targets.put(xml.attribute("Id"), target);
                    byType.computeIfAbsent(type.substring(type.lastIndexOf('/') + 1), key -> new ArrayList<>())
                            .add(target);
                }
            }
        }
    }

    @Nullable
    String target(String id) {
        return targets.get(id);
    }

    /** By the last word of the type, which the strict and the transitional schemas share. */
    List<String> ofType(String type) {
        return byType.getOrDefault(type, List.of());
    }

    static String resolve(String folder, String target) {
        Deque<String> path = new ArrayDeque<>();
        for (String step : (target.startsWith("/") ? target : folder + target).split("/", -1)) {
            if (step.equals("..")) {
                path.pollLast();
            } else if (!step.isEmpty() && !step.equals(".")) {
                path.add(step);
            }
        }
        return String.join("/", path);
    }
}
