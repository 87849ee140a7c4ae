package org.sluice.filter.store;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** Something that a gateway is to send. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Letter.Release.class, name = "release"),
    @JsonSubTypes.Type(value = Letter.Outcome.class, name = "outcome"),
    @JsonSubTypes.Type(value = Letter.Digest.class, name = "digest")
})
public sealed interface Letter {
    /** A held message, to its recipients. */
    record Release(Case held, Decision decision) implements Letter {}

    /** What became of a held message, to its sender. */
    record Outcome(Case held, Decision decision, String comment) implements Letter {}

    /** What waits, to a reviewer. */
    record Digest(String address) implements Letter {}
}
