package org.sluice.documents;

/** A place in a file that text was read from, and that a writer can find again. Each format has its own kinds. */
interface Origin {}
