package org.sluice.cli.console;

/** Ends a request with an error page. */
final class Denial extends RuntimeException {
    private static final long serialVersionUID = 1;

    final int status;
    final String title;

    Denial(int status, String title, String explanation) {
        super(explanation);
        this.status = status;
        this.title = title;
    }

    static Denial badRequest(String explanation) {
        return new Denial(400, "Something is wrong with that request", explanation);
    }
}
