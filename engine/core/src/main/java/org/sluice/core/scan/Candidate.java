package org.sluice.core.scan;

import org.sluice.core.text.Span;

/** A range of normal text that a detector proposes, before validation and context have had their say. */
record Candidate(Span span, Basis basis) {}
