package org.sluice.content;

/** When an attachment with edits gives way to a short note. */
public enum Replacing {
    NEVER,
    /** If its edits cannot be made. */
    IF_NEEDED,
    /** Without trying the edits, for an attachment in which they have left values before. */
    ALWAYS
}
