package org.sluice.cli.console;

import java.io.IOException;
import org.sluice.api.FilterException;

/**
 * A page or an act, and who may ask for it.
 *
 * @param path in which {@code *} stands for one segment
 */
record Route(String method, String path, Access access, Handler handler) {
    enum Access {
        ANYONE,
        /** Someone with a sender's link, which the handler checks. */
        SENDER,
        /** The holder of the metrics token; without one, a caller on this machine. */
        MONITOR,
        SIGNED_IN,
        REVIEWER
    }

    interface Handler {
        void answer(Visit visit) throws FilterException, IOException;
    }

    static Route get(String path, Access access, Handler handler) {
        return new Route("GET", path, access, handler);
    }

    static Route post(String path, Access access, Handler handler) {
        return new Route("POST", path, access, handler);
    }

    boolean covers(String requested) {
        return requested.matches(path.replace("*", "[^/]+"));
    }
}
