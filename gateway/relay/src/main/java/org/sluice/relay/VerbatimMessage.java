package org.sluice.relay;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import javax.mail.MessagingException;
import javax.mail.internet.InternetHeaders;
import org.apache.james.server.core.MimeMessageSource;
import org.apache.james.server.core.MimeMessageWrapper;

/**
 * A message that goes to the next hop as it is. Left alone, James turns header bytes above 127 into question marks. For
 * a next hop that does not announce 8BITMIME it also re-encodes bodies, which breaks signatures, and never delivers a
 * multipart that it cannot parse. This message shows it nothing to convert.
 */
final class VerbatimMessage extends MimeMessageWrapper {
    VerbatimMessage(MimeMessageSource source) {
        super(source);
    }

    @Override
    public String getEncoding() {
        return "binary";
    }

    @Override
    public boolean isMimeType(String type) {
        return false;
    }

    @Override
    public void saveChanges() {}

    @Override
    public void writeTo(OutputStream out) throws IOException, MessagingException {
        writeTo(out, new String[0]);
    }

    @Override
    public void writeTo(OutputStream out, String[] leftOut) throws IOException, MessagingException {
        try (InputStream in = source.getInputStream()) {
            for (String field : Collections.list(new InternetHeaders(in).getNonMatchingHeaderLines(leftOut))) {
                out.write((field + "\r\n").getBytes(ISO_8859_1));
            }
            out.write("\r\n".getBytes(ISO_8859_1));
            in.transferTo(out);
        }
    }
}
