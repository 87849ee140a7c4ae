package org.sluice.mailet;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sluice.api.FilterException;

/** The James processors that actions are sent to, from parameters such as {@code quarantineProcessor}. */
final class Routes {
    private static final String SUFFIX = "Processor";
    static final List<String> PARAMETERS = Stream.of("allow", "tag", "redact", "quarantine", "block")
            .map(action -> action + SUFFIX)
            .toList();

    private final Map<String, String> processors = new HashMap<>();

    Routes(Map<String, String> parameters) throws FilterException {
        for (String name : PARAMETERS) {
            String processor = parameters.get(name);
            if (processor != null) {
                if (processor.isEmpty()) {
                    throw new FilterException("the parameter '" + name + "' names no processor");
                }
                processors.put(name, processor);
            }
        }
    }

    Optional<String> processorFor(String action) {
        return Optional.ofNullable(processors.get(action + SUFFIX));
    }

    Set<String> processors() {
        return Set.copyOf(processors.values());
    }
}
