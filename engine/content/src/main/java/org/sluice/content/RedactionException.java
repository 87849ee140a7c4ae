package org.sluice.content;

/** A clean or marked copy cannot be made. The message says why, and may hold a file name that needs masking. */
public final class RedactionException extends Exception {
    private static final long serialVersionUID = 1;

    public RedactionException(String why) {
        super(why);
    }

    public static RedactionException unsupported(String name) {
        return new RedactionException(name + " is in a format that Sluice cannot redact");
    }

    public static RedactionException signed(String name) {
        return new RedactionException("a change would break the signature on " + name);
    }

    public static RedactionException unmarkable(String name) {
        return new RedactionException(name + " is in a format that Sluice cannot mark findings in");
    }
}
