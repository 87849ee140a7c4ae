package org.sluice.content;

/** Reads the formats that are not text. In the mail server this asks a worker; in a worker it is Tika. */
public interface DocumentParser {
    /** Adds the document's text to the reading, or reports there why it could not. */
    void parse(Attachment document, Reading reading);
}
