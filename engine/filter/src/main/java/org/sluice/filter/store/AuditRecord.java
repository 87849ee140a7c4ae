package org.sluice.filter.store;

/** An entry with its place in the chain. */
public record AuditRecord(long sequence, String time, AuditEntry entry, String hash) {}
