package org.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.sluice.content.RedactionException;
import org.sluice.core.text.Unscanned;
import org.sluice.filter.judge.Inspection;
import org.sluice.filter.judge.Masker;
import org.sluice.filter.judge.Review;
import picocli.CommandLine.Command;

@Command(
        name = "highlight",
        description =
                "Writes a review copy with each finding marked: a page if OUT ends in .html, and otherwise the DOCX,"
                        + " XLSX or PDF itself.")
final class HighlightCommand extends CopyCommand {
    @Override
    String write(Inputs.Input input, Inspection inspection, Path target) throws RedactionException, IOException {
        Review review = inspection.review();
        if (target.toString().matches("(?is).*\\.html?")) {
            Files.write(target, review.page(input.fileName()).getBytes(UTF_8));
        } else {
            try {
                Files.write(target, review.document());
            } catch (RedactionException e) {
                throw new RedactionException(e.getMessage() + "; an OUT that ends in .html works for any input");
            }
        }
        Masker masker = inspection.masker(inspection.violating());
        for (Unscanned gap : inspection.evidence().unscanned()) {
            err().println("sluice: not read in full: " + masker.mask(gap.part()) + " "
                    + gap.reason().phrase());
        }
        return review.count() == 0
                ? "nothing to mark"
                : "marked " + review.count() + (review.count() == 1 ? " finding" : " findings");
    }
}
