package org.sluice.filter.store;

import java.util.List;
import org.sluice.filter.judge.Report;

/**
 * What was decided about a message for some of its recipients. It holds no matched value.
 *
 * @param id the reference in the sender's notice
 * @param time in ISO 8601, UTC
 * @param subject masked
 * @param size of the message, in bytes
 * @param policyDigest identifies the policy files that were in force
 */
public record Case(
        String id,
        String time,
        String sender,
        List<String> recipients,
        String subject,
        int size,
        String policyDigest,
        Report report) {}
