package org.sluice.documents;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.cos.COSString;
import org.sluice.core.text.Edit;

/** Text that a PDF keeps in an entry of a dictionary: a string, a stream, or the strings of an array. */
record PdfString(COSDictionary owner, COSName key) implements Origin {
    private static final String SEPARATOR = ", ";

    String text() {
        return switch (owner.getDictionaryObject(key)) {
            case COSString string -> string.getString();
            case COSStream stream -> stream.toTextString();
            case COSArray array ->
                array.toList().stream()
                        .map(item -> item instanceof COSString string ? string.getString() : "")
                        .collect(Collectors.joining(SEPARATOR));
            case null, default -> "";
        };
    }

    void edit(List<Edit> edits) {
        String edited = Edit.apply(text(), edits);
        if (owner.getDictionaryObject(key) instanceof COSArray) {
            owner.setItem(key, COSArray.ofCOSStrings(List.of(edited.split(SEPARATOR, -1))));
        } else {
            owner.setString(key, edited);
        }
    }
}
