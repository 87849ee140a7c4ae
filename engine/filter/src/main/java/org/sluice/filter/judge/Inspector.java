package org.sluice.filter.judge;

import org.sluice.content.Content;
import org.sluice.content.DocumentParser;
import org.sluice.content.Limits;
import org.sluice.core.policy.PolicySet;

/** Reads and scans messages and files. A fault on the way becomes a part that was not scanned. Thread-safe. */
public final class Inspector {
    private final PolicySet policies;
    private final Limits limits;
    private final DocumentParser documents;

    public Inspector(PolicySet policies, Limits limits, DocumentParser documents) {
        this.policies = policies;
        this.limits = limits;
        this.documents = documents;
    }

    public Inspection inspectMessage(byte[] message) {
        return new Inspection(policies, "message", bytes -> Content.ofMessage(bytes, limits, documents), message);
    }

    public Inspection inspectFile(String name, byte[] file) {
        return new Inspection(policies, name, bytes -> Content.ofFile(name, bytes, limits, documents), file);
    }
}
