package org.sluice.documents;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import org.apache.poi.hmef.HMEFMessage;
import org.apache.poi.hmef.attribute.MAPIAttribute;
import org.apache.poi.hmef.attribute.MAPIRtfAttribute;
import org.apache.poi.hmef.attribute.MAPIStringAttribute;
import org.apache.poi.hmef.attribute.TNEFAttribute;
import org.apache.poi.hmef.attribute.TNEFProperty;
import org.apache.poi.hsmf.datatypes.MAPIProperty;
import org.apache.poi.hsmf.datatypes.Types;

/** Reads winmail.dat (TNEF): the subject, each form of the body, and the attachments, messages among them. */
final class Winmail {
    private static final int HTML_BODY = 0x1013;
    private static final int INTERFACE_ID_BYTES = 16;
    private static final Set<MAPIProperty> TYPED =
            Set.of(MAPIProperty.SUBJECT, MAPIProperty.CONVERSATION_TOPIC, MAPIProperty.BODY);

    // Outlook numbers its named properties, such as a meeting's place or a contact's fields, from here.
    private static final int FIRST_NAMED_PROPERTY = 0x8000;

    private Winmail() {}

    static void read(Document document) throws IOException {
        HMEFMessage message;
        try {
            message = new HMEFMessage(document.stream());
        } catch (IOException | RuntimeException fault) {
            UnknownFile.addStrings(document.bytes(), document.text());
            throw fault;
        }
        for (TNEFAttribute attribute : message.getMessageAttributes()) {
            if (attribute.getProperty().equals(TNEFProperty.ID_SUBJECT)
                    || attribute.getProperty().equals(TNEFProperty.ID_BODY)) {
                document.embed(attribute.getProperty().name.toLowerCase(Locale.ROOT), attribute.getData());
            }
        }
        for (MAPIAttribute attribute : message.getMessageMAPIAttributes()) {
            MAPIProperty property = attribute.getProperty();
            if (attribute instanceof MAPIRtfAttribute) {
                document.embed("body", attribute.getData());
            } else if (property.id == HTML_BODY) {
                document.read(
                        document.file().child("HTML body", attribute.getData()).withType("text/html"));
            } else if (attribute instanceof MAPIStringAttribute text
                    && (TYPED.contains(property) || property.id >= FIRST_NAMED_PROPERTY)) {
                document.text().apart(text.getDataString());
            }
        }
        document.flush();
        for (org.apache.poi.hmef.Attachment file : message.getAttachments()) {
            String name =
                    requireNonNullElse(file.getLongFilename(), requireNonNullElse(file.getFilename(), "attachment"));
            TNEFAttribute data = file.getAttribute(TNEFProperty.ID_ATTACHDATA);
            if (data != null) {
                document.attach(name, data.getData());
            }
            file.getMAPIAttributes().stream()
                    .filter(attribute -> attribute.getProperty().id == MAPIProperty.ATTACH_DATA.id)
                    .forEach(attribute -> document.attach(name, content(attribute)));
        }
    }

    /** A message or an OLE object begins with the ID of its interface. */
    private static byte[] content(MAPIAttribute attribute) {
        byte[] data = attribute.getData();
        boolean object = attribute.getType() == Types.DIRECTORY.getId();
        return object ? Arrays.copyOfRange(data, Math.min(INTERFACE_ID_BYTES, data.length), data.length) : data;
    }
}
