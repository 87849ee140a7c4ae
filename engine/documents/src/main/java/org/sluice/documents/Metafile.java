package org.sluice.documents;

import java.io.IOException;
import org.apache.poi.hemf.usermodel.HemfPicture;
import org.apache.poi.hwmf.usermodel.HwmfEmbedded;
import org.apache.poi.hwmf.usermodel.HwmfPicture;
import org.apache.tika.exception.TikaException;
import org.apache.tika.mime.MediaType;
import org.sluice.core.text.Unscanned;

/** Reads EMF and WMF drawings, which is how Office stores much of what is pasted: their text and their bitmaps. */
final class Metafile {
    private Metafile() {}

    static void read(Document document, MediaType type) {
        try {
            TikaFormats.readText(document, type, true);
            document.flush();
            int count = 0;
            for (HwmfEmbedded picture : type.getSubtype().equals("emf")
                    ? new HemfPicture(document.stream()).getEmbeddings()
                    : new HwmfPicture(document.stream()).getEmbeddings()) {
                if (picture != null && picture.getRawData() != null) {
                    document.reading().expand(picture.getRawData().length);
                    document.embed("picture " + ++count, picture.getRawData());
                }
            }
        } catch (IOException | TikaException | RuntimeException fault) {
            document.reading().check();
            UnknownFile.addStrings(document.bytes(), document.text());
            document.report(Unscanned.Reason.NO_OCR);
        }
    }
}
