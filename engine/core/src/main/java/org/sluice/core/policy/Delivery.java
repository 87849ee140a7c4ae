package org.sluice.core.policy;

/**
 * A message on its way to one recipient.
 *
 * @param sender of the envelope; empty for the null sender
 */
public record Delivery(String sender, String recipient, Audience audience, Facts facts) {
    /** Stands for a sender or recipient who is not known, and is on no list. */
    public static final String SOMEONE = "someone";

    /** To no one in particular. */
    public static Delivery to(Audience audience) {
        return new Delivery(SOMEONE, SOMEONE, audience, Facts.NONE);
    }

    public Delivery with(Facts others) {
        return new Delivery(sender, recipient, audience, others);
    }
}
