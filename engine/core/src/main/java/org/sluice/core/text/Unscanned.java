package org.sluice.core.text;

/** A part that was not read, or not to its end. Policies act on these as they do on findings. */
public record Unscanned(String part, Reason reason) {
    /** Why a part was not read. */
    public enum Reason {
        ENCRYPTED("is protected by a password"),
        ENCRYPTED_MAIL("is encrypted with S/MIME or PGP"),
        DAMAGED("is damaged or incomplete"),
        UNSUPPORTED("is in a format that cannot be read"),
        TOO_LARGE("is too large or nested too deeply"),
        TIMEOUT("took too long to read"),
        NO_OCR("is a picture whose text could not be recognised"),
        ERROR("met a fault in the filter");

        private final String phrase;

        Reason(String phrase) {
            this.phrase = phrase;
        }

        /** Completes a sentence that begins with the part's name. */
        public String phrase() {
            return phrase;
        }
    }
}
