package org.sluice.filter.store;

/** What ends a message's time in quarantine. Each name, in lower case, is an audit event. */
public enum Decision {
    RELEASE("released"),
    RELEASE_REDACTED("released"),
    /** The sender's own release. */
    OVERRIDE("released"),
    REJECT("rejected"),
    /** Like a rejection, but the sender is not told. */
    DELETE("deleted"),
    WITHDRAW("withdrawn"),
    EXPIRE("expired"),
    /** For an erasure request. */
    ERASE("erased");

    private final String state;

    Decision(String state) {
        this.state = state;
    }

    /** The state that it leaves a message in, which is also a word for people. */
    public String state() {
        return state;
    }

    public boolean releases() {
        return state.equals(RELEASE.state);
    }

    /** Senders hear of whatever they did not do themselves and would not expect. */
    boolean isTold(String comment) {
        return switch (this) {
            case REJECT, EXPIRE, ERASE, RELEASE_REDACTED -> true;
            case RELEASE -> !comment.isEmpty();
            case OVERRIDE, WITHDRAW, DELETE -> false;
        };
    }
}
