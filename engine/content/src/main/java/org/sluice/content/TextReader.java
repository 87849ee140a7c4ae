package org.sluice.content;

import java.util.List;
import java.util.Optional;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Part;
import org.sluice.core.text.Unscanned;

/** Reads every kind of text but HTML, and writes it back in its own charset and syntax. */
final class TextReader {
    private TextReader() {}

    static Rewriter read(Attachment file, Flow flow, Reading reading) {
        DecodedText decoded = new DecodedText(file.bytes(), file.charset());
        String source = decoded.text();
        EncodedFiles files = new EncodedFiles(file, reading);
        TextView joined = flow.join(source);
        TextView view = joined.then(view(file, joined.text(), files, reading.cellsLeft()));
        Part part = reading.add(new Part(file.name(), view.text(), view.layout()));
        files.readAll(view.text());
        if (source.contains("-----BEGIN PGP MESSAGE-----")) {
            reading.report(file.name(), Unscanned.Reason.ENCRYPTED_MAIL);
        }
        Rewriter rewriter = pending -> {
            List<Edit> edits = pending.take(part);
            return edits.isEmpty()
                    ? Optional.empty()
                    : Optional.of(
                            decoded.encode(Edit.apply(source, view.toSource().apply(edits))));
        };
        return source.contains("-----BEGIN PGP SIGNED MESSAGE-----") ? rewriter.signed(file.name()) : rewriter;
    }

    private static TextView view(Attachment file, String text, EncodedFiles files, int mostCells) {
        TextView plain = files.withoutUuencoded(text);
        String rest = plain.text();
        if (FoldedText.matches(rest)) {
            return plain.then(FoldedText.view(rest, files));
        }
        if (JsonText.matches(rest)) {
            return plain.then(JsonText.view(rest, mostCells));
        }
        if (XmlText.matches(rest)) {
            return plain.then(XmlText.view(rest, mostCells));
        }
        boolean labelledTable = file.hasExtension("csv", "tsv", "tab", "psv", "xls")
                || file.mediaType().endsWith("csv")
                || file.mediaType().endsWith("-separated-values");
        return DelimitedText.detect(rest, labelledTable)
                .map(table -> plain.then(table.view(mostCells)))
                .orElse(plain);
    }
}
