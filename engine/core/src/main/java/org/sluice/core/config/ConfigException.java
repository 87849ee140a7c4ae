package org.sluice.core.config;

/** Mistakes in files that an admin wrote. The message has one on each line, with its file and line number. */
public final class ConfigException extends Exception {
    private static final long serialVersionUID = 1;

    public ConfigException(String problem) {
        super(problem);
    }
}
