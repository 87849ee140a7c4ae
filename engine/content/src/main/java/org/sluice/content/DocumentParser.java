package org.sluice.content;

import org.sluice.content.worker.Revision;

/** Reads the formats that are not text. In the mail server this asks a worker; in a worker it is Tika. */
public interface DocumentParser {
    /** Adds the document's text to the reading, or reports there why it could not. */
    void parse(Attachment document, Reading reading);

    /** A copy of the document with the revision made; the same array if nothing in it is concerned. */
    default byte[] rewrite(Attachment document, Revision revision, Reading reading) throws RedactionException {
        throw RedactionException.unsupported(document.name());
    }
}
