package org.sluice.documents;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.function.IOConsumer;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;

/** The files inside a PDF that a redaction has changed or renamed, and its XFA form. */
final class PdfFiles {
    private static final List<COSName> NAMES = List.of(COSName.F, COSName.UF, COSName.DOS, COSName.MAC, COSName.UNIX);

    private final List<IOConsumer<PDDocument>> steps = new ArrayList<>();
    private final Map<String, String> names = new HashMap<>();

    void replace(COSDictionary specification, COSStream stream, String oldName, Document.Changed file) {
        steps.add(pdf -> {
            PdfObjects.setContent(stream, file.bytes().array());
            // Its size and checksum.
            stream.removeItem(COSName.PARAMS);
        });
        if (!oldName.equals(file.name())) {
            names.put(oldName, file.name());
            steps.add(pdf -> NAMES.stream()
                    .filter(specification::containsKey)
                    .forEach(key -> specification.setString(key, file.name())));
        }
    }

    void replaceForm(COSDictionary form, Document.Changed xfa) {
        steps.add(pdf -> {
            COSStream stream = pdf.getDocument().createCOSStream();
            PdfObjects.setContent(stream, xfa.bytes().array());
            form.setItem(COSName.XFA, stream);
        });
    }

    void writeTo(PDDocument pdf) throws IOException {
        for (IOConsumer<PDDocument> step : steps) {
            step.accept(pdf);
        }
    }

    /** A file's name is also its key in the list of attachments. */
    String renamed(String text) {
        return names.getOrDefault(text, text);
    }
}
