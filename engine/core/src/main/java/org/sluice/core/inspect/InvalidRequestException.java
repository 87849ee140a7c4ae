package org.sluice.core.inspect;

/** A request or configuration that is wrong, or asks for something that Sluice lacks. The message names the field. */
public final class InvalidRequestException extends Exception {
    private static final long serialVersionUID = 1;

    private final String path;

    public InvalidRequestException(String problem) {
        this("", problem);
    }

    InvalidRequestException(String path, String problem) {
        super(path.isEmpty() ? problem : path + ": " + problem);
        this.path = path;
    }

    /** Such as {@code ruleSet[0].rules}; empty for the whole. */
    public String path() {
        return path;
    }
}
