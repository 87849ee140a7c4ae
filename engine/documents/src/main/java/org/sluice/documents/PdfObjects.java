package org.sluice.documents;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdfparser.PDFStreamParser;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.PDEncryption;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.jspecify.annotations.Nullable;

/** Walks, prunes and saves the objects of a PDF. A saved file has only what can be reached, and no earlier revision. */
final class PdfObjects {
    private static final int KEY_BITS = 128;

    private PdfObjects() {}

    static void setContent(COSStream stream, byte[] content) throws IOException {
        stream.removeItem(COSName.DECODE_PARMS);
        stream.removeItem(COSName.DL);
        try (OutputStream out = stream.createOutputStream(COSName.FLATE_DECODE)) {
            out.write(content);
        }
    }

    /** Every dictionary and array that can be reached from the catalogue or the properties. */
    static List<COSBase> all(PDDocument pdf) {
        List<COSBase> found = new ArrayList<>(List.of(
                pdf.getDocumentCatalog().getCOSObject(),
                pdf.getDocumentInformation().getCOSObject()));
        Set<COSBase> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        seen.addAll(found);
        for (int next = 0; next < found.size(); next++) {
            for (COSBase item : found.get(next) instanceof COSDictionary entries
                    ? entries.getValues()
                    : (COSArray) found.get(next)) {
                COSBase object = item instanceof COSObject reference ? reference.getObject() : item;
                if ((object instanceof COSDictionary || object instanceof COSArray) && seen.add(object)) {
                    found.add(object);
                }
            }
        }
        return found;
    }

    /**
     * Removes the pictures and forms that nothing draws. Pages often share their resources, so what a redrawn page
     * showed would stay in the file through the others.
     */
    static void dropUndrawn(PDDocument pdf) throws IOException {
        // What only a dropped form drew is found in the next round.
        boolean dropped = true;
        while (dropped) {
            dropped = dropUndrawnOnce(pdf);
        }
    }

    private static boolean dropUndrawnOnce(PDDocument pdf) throws IOException {
        IdentityHashMap<COSDictionary, Set<COSName>> drawn = new IdentityHashMap<>();
        Set<COSName> drawnAnywhere = new HashSet<>();
        for (PDPage page : pdf.getPages()) {
            COSDictionary resources =
                    page.getResources() == null ? null : page.getResources().getCOSObject();
            noteDrawn(page.getContents(), resources, drawn, drawnAnywhere);
        }
        List<COSDictionary> lists = new ArrayList<>();
        for (COSBase object : all(pdf)) {
            if (object instanceof COSStream stream
                    && (COSName.FORM.equals(stream.getCOSName(COSName.SUBTYPE)) || stream.containsKey(COSName.BBOX))) {
                noteDrawn(stream.createInputStream(), stream.getCOSDictionary(COSName.RESOURCES), drawn, drawnAnywhere);
            } else if (object instanceof COSDictionary entries && entries.getCOSDictionary(COSName.XOBJECT) != null) {
                lists.add(entries.getCOSDictionary(COSName.XOBJECT));
            } else if (object instanceof COSDictionary font && font.containsKey(COSName.CHAR_PROCS)) {
                COSDictionary own = listIn(font.getCOSDictionary(COSName.RESOURCES));
                if (own != null) {
                    drawn.computeIfAbsent(own, key -> new HashSet<>()).addAll(own.keySet());
                }
            }
        }
        boolean dropped = false;
        for (COSDictionary list : lists) {
            for (COSName name : List.copyOf(list.keySet())) {
                if (!drawnAnywhere.contains(name)
                        && !drawn.getOrDefault(list, Set.of()).contains(name)) {
                    list.removeItem(name);
                    dropped = true;
                }
            }
        }
        return dropped;
    }

    /** Content without a list of its own uses that of whatever draws it. */
    private static void noteDrawn(
            InputStream content,
            @Nullable COSDictionary resources,
            IdentityHashMap<COSDictionary, Set<COSName>> drawn,
            Set<COSName> anywhere)
            throws IOException {
        COSDictionary list = listIn(resources);
        Set<COSName> names = list == null ? anywhere : drawn.computeIfAbsent(list, key -> new HashSet<>());
        PDFStreamParser parser;
        try (content) {
            parser = new PDFStreamParser(content.readAllBytes());
        }
        Object previous = null;
        for (Object token = parser.parseNextToken(); token != null; token = parser.parseNextToken()) {
            if (token instanceof Operator operator
                    && operator.getName().equals("Do")
                    && previous instanceof COSName name) {
                names.add(name);
            }
            previous = token;
        }
    }

    private static @Nullable COSDictionary listIn(@Nullable COSDictionary resources) {
        return resources == null ? null : resources.getCOSDictionary(COSName.XOBJECT);
    }

    /** A file that opens without a password but restricts printing or copying keeps its restrictions. */
    static byte[] save(PDDocument pdf) throws IOException {
        if (pdf.isEncrypted()) {
            AccessPermission allowed = new AccessPermission(pdf.getEncryption().getPermissions());
            StandardProtectionPolicy policy =
                    new StandardProtectionPolicy(UUID.randomUUID().toString(), "", allowed);
            policy.setEncryptionKeyLength(KEY_BITS);
            policy.setPreferAES(true);
            pdf.setEncryptionDictionary(new PDEncryption());
            pdf.protect(policy);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        pdf.save(out);
        return out.toByteArray();
    }
}
