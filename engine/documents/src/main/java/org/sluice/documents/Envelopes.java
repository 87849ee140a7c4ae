package org.sluice.documents;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateFactory;
import java.util.regex.Pattern;
import org.bouncycastle.asn1.ASN1InputStream;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.cms.CMSObjectIdentifiers;
import org.bouncycastle.cms.CMSCompressedDataParser;
import org.bouncycastle.cms.CMSException;
import org.bouncycastle.cms.CMSSignedData;
import org.bouncycastle.cms.jcajce.ZlibExpanderProvider;
import org.sluice.core.text.Unscanned;

/**
 * The binary files of S/MIME and OpenPGP. What is only signed or compressed is opened, and what is encrypted is
 * reported. Signatures, certificates and public keys hold no message.
 */
final class Envelopes {
    private static final String RIGHTS_MANAGED = "v\u00e8\u0004`\u00c4\u0011\u00e3\u0086";
    private static final Pattern CMS =
            Pattern.compile("(?s)0.{1,5}\u0006[\t\u000b]\\*\u0086H\u0086\u00f7\r\u0001[\u0007\t]");

    // An OpenPGP packet's tag, its length in one to five bytes, and its version.
    private static final Pattern PGP_TO_A_KEY = Pattern.compile("(?s)(?:\u0084.|\u0085..|\u00c1..?)[\u0003\u0006]");
    private static final Pattern PGP_WITH_PASSWORD = Pattern.compile("(?s)[\u008c\u00c3].[\u0004-\u0006]");
    private static final Pattern PGP_KEY_OR_SIGNATURE =
            Pattern.compile("(?s)(?:[\u0088\u0098].|[\u0089\u0099]..|[\u00c2\u00c6](?:..?|\u00ff.{4}))[\u0003-\u0006]");

    private Envelopes() {}

    /** Says whether the file was one of these. */
    static boolean read(Document document) throws IOException {
        String head = document.head();
        if (CMS.matcher(head).lookingAt()) {
            try {
                readCms(document);
            } catch (IOException | IllegalArgumentException | IllegalStateException malformed) {
                UnknownFile.addStrings(document.bytes(), document.text());
                // Whether a signature is sound is for the recipient to judge.
                if (!document.file().mediaType().endsWith("signature")) {
                    document.report(Unscanned.Reason.DAMAGED);
                }
            }
        } else if (head.startsWith(RIGHTS_MANAGED) || PGP_TO_A_KEY.matcher(head).lookingAt()) {
            document.report(Unscanned.Reason.ENCRYPTED_MAIL);
        } else if (head.startsWith("Salted__")
                || PGP_WITH_PASSWORD.matcher(head).lookingAt()) {
            document.report(Unscanned.Reason.ENCRYPTED);
        } else if (PGP_KEY_OR_SIGNATURE.matcher(head).lookingAt() || isCertificate(document)) {
            UnknownFile.addStrings(document.bytes(), document.text());
        } else {
            return false;
        }
        return true;
    }

    private static void readCms(Document document) throws IOException {
        try (ASN1InputStream in = new ASN1InputStream(document.bytes())) {
            ASN1ObjectIdentifier type = ASN1ObjectIdentifier.getInstance(
                    ASN1Sequence.getInstance(in.readObject()).getObjectAt(0));
            if (type.equals(CMSObjectIdentifiers.signedData)) {
                CMSSignedData signed = new CMSSignedData(document.bytes());
                if (signed.getSignedContent() != null) {
                    ByteArrayOutputStream content = new ByteArrayOutputStream();
                    signed.getSignedContent().write(content);
                    readContent(document, content.toByteArray());
                }
            } else if (type.equals(CMSObjectIdentifiers.compressedData)) {
                InputStream content = new CMSCompressedDataParser(document.bytes())
                        .getContent(new ZlibExpanderProvider())
                        .getContentStream();
                readContent(document, document.unpack("content", document.metered(content)));
            } else {
                document.report(Unscanned.Reason.ENCRYPTED_MAIL);
            }
        } catch (CMSException e) {
            throw new IOException(e);
        }
    }

    private static void readContent(Document document, byte[] content) {
        document.read(document.file().child("content", content).withType("message/rfc822"));
    }

    private static boolean isCertificate(Document document) {
        try {
            return document.head().startsWith("0\u0082")
                    && !CertificateFactory.getInstance("X.509")
                            .generateCertificates(document.stream())
                            .isEmpty();
        } catch (GeneralSecurityException somethingElse) {
            return false;
        }
    }
}
