package org.sluice.core.policy;

/** What a file is by its content, whatever its name says. */
public enum FileType {
    PDF,
    WORD,
    SPREADSHEET,
    PRESENTATION,
    ARCHIVE,
    IMAGE,
    EXECUTABLE,
    DATABASE,
    TEXT,
    OTHER
}
