package org.sluice.content;

import java.util.List;
import java.util.Optional;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Layout;
import org.sluice.core.text.Part;
import org.sluice.core.text.Unscanned;

/** Reads plain and delimited text. The part's text is the decoded file as it is, so edits apply to it directly. */
final class TextReader {
    private TextReader() {}

    static Rewriter read(Attachment file, Reading reading) {
        DecodedText decoded = new DecodedText(file.bytes(), file.charset());
        String text = decoded.text();
        boolean labelledTable = file.hasExtension("csv", "tsv")
                || file.mediaType().endsWith("csv")
                || file.mediaType().endsWith("-separated-values");
        Optional<DelimitedText> table = DelimitedText.detect(text, labelledTable);
        Part part = reading.add(
                new Part(file.name(), text, table.map(DelimitedText::layout).orElse(Layout.NONE)));
        if (text.contains("-----BEGIN PGP MESSAGE-----")) {
            reading.report(file.name(), Unscanned.Reason.ENCRYPTED_MAIL);
        }
        Rewriter rewriter = pending -> {
            List<Edit> edits = pending.take(part);
            if (edits.isEmpty()) {
                return Optional.empty();
            }
            return Optional.of(decoded.encode(
                    Edit.apply(text, table.isPresent() ? table.get().keepingCells(edits) : edits)));
        };
        return text.contains("-----BEGIN PGP SIGNED MESSAGE-----") ? rewriter.signed(file.name()) : rewriter;
    }
}
