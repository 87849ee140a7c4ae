package org.sluice.api;

/** The filter cannot start or cannot reach its store. The message names the cause and holds nothing from any mail. */
public class FilterException extends Exception {
    private static final long serialVersionUID = 1;

    public FilterException(String problem) {
        super(problem);
    }

    public FilterException(String problem, Throwable cause) {
        super(problem, cause);
    }
}
