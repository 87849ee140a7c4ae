package org.sluice.core.inspect;

/** A request or configuration that is wrong, or asks for something that Sluice lacks. The message names the field. */
public final class InvalidRequestException extends Exception {
    private static final long serialVersionUID = 1;

    public InvalidRequestException(String problem) {
        super(problem);
    }
}
