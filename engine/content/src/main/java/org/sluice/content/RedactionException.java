package org.sluice.content;

/** A clean copy cannot be made. The message says why, and may hold a file name that needs masking. */
public final class RedactionException extends Exception {
    private static final long serialVersionUID = 1;

    public RedactionException(String why) {
        super(why);
    }
}
