package org.sluice.documents;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import javax.xml.stream.XMLStreamException;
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
                    document.embed("picture " + ++count, picture.getRawData(), goesWithTheDrawing -> {});
                }
            }
        } catch (IOException | TikaException | RuntimeException fault) {
            document.reading().check();
            UnknownFile.addStrings(document.bytes(), document.text());
            document.report(Unscanned.Reason.NO_OCR);
        }
    }

    /**
     * A drawing inside a document is most often the preview of an embedded object. Its text can be stored a second time as
     * the numbers of glyphs, so one with a value in it gives way to a grey box. A drawing that is sent by itself does not.
     */
    static void redact(Document document, MediaType type) throws IOException, XMLStreamException {
        if (document.file().incidental()) {
            document.redactWith(changes -> type.getSubtype().equals("emf") ? greyEmf() : greyWmf());
        }
    }

    /** MS-EMF 2.3: the header, the stock light grey brush, a rectangle and the end. */
    private static byte[] greyEmf() {
        int[] words = {
            1,
            88,
            0,
            0,
            99,
            99,
            0,
            0,
            2500,
            2500,
            0x464d4520,
            0x10000,
            144,
            4,
            1,
            0,
            0,
            0,
            1000,
            1000,
            250,
            250,
            37,
            12,
            0x80000001,
            43,
            24,
            0,
            0,
            99,
            99,
            14,
            20,
            0,
            16,
            20
        };
        ByteBuffer out = ByteBuffer.allocate(words.length * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        out.asIntBuffer().put(words);
        return out.array();
    }

    /** MS-WMF 2.3: both headers, the window's size, a grey brush and its selection, a rectangle and the end. */
    private static byte[] greyWmf() {
        int[] words = {
            0xcdd7, 0x9ac6, 0, 0, 0, 100, 100, 100, 0, 0, 0x5775, 1, 9, 0x300, 35, 0, 1, 7, 0, 0, 5, 0, 0x20c, 100, 100,
            7, 0, 0x2fc, 0, 0xc0c0, 0xc0, 0, 4, 0, 0x12d, 0, 7, 0, 0x41b, 100, 100, 0, 0, 3, 0, 0
        };
        ByteBuffer out = ByteBuffer.allocate(words.length * Short.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        Arrays.stream(words).forEach(word -> out.putShort((short) word));
        return out.array();
    }
}
