package org.sluice.filter.store;

import org.sluice.api.FilterException;

/** The store works, but what was asked cannot be done, as when a message was released already. */
public final class Refusal extends FilterException {
    private static final long serialVersionUID = 1;

    public Refusal(String why) {
        super(why);
    }
}
