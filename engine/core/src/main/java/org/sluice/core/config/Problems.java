package org.sluice.core.config;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Gathers the mistakes in some files, so that all are reported at once. */
public final class Problems {
    private final List<Problem> found = new ArrayList<>();

    private boolean syntaxError;

    private record Problem(String file, int line, String message) {}

    void add(String file, int line, String message) {
        found.add(new Problem(file, line, message));
    }

    /** A mistake that keeps the rest of its file from being read. */
    void addSyntaxError(String file, int line, String message) {
        syntaxError = true;
        add(file, line, message);
    }

    boolean hasSyntaxError() {
        return syntaxError;
    }

    public void throwIfAny() throws ConfigException {
        if (!found.isEmpty()) {
            throw new ConfigException(found.stream()
                    .sorted(Comparator.comparing(Problem::file)
                            .thenComparingInt(Problem::line)
                            .thenComparing(Problem::message))
                    .map(problem -> problem.file + ":" + problem.line + ": " + problem.message)
                    .distinct()
                    .collect(Collectors.joining("\n")));
        }
    }
}
