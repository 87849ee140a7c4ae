package org.sluice.filter.review;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sluice.api.FilterException;
import org.sluice.content.Content;
import org.sluice.content.RedactionException;
import org.sluice.content.worker.WorkerPool;
import org.sluice.core.config.BuiltInScanners;
import org.sluice.core.config.ConfigException;
import org.sluice.core.config.PolicyFiles;
import org.sluice.core.config.PolicyFolder;
import org.sluice.core.policy.Action;
import org.sluice.core.policy.Audience;
import org.sluice.core.policy.Delivery;
import org.sluice.core.policy.PolicySet;
import org.sluice.core.scan.Finding;
import org.sluice.core.scan.KnownValues;
import org.sluice.core.scan.ScannerSet;
import org.sluice.core.text.Part;
import org.sluice.filter.judge.Domains;
import org.sluice.filter.judge.Inspection;
import org.sluice.filter.judge.Inspector;
import org.sluice.filter.judge.Masker;
import org.sluice.filter.judge.Report;
import org.sluice.filter.judge.Ruling;
import org.sluice.filter.store.Case;
import org.sluice.filter.store.Decision;
import org.sluice.filter.store.Dossier;
import org.sluice.filter.store.Quarantine;
import org.sluice.filter.store.Refusal;

/**
 * Decides on held mail for a person, and tries content against the policies. The policy folder is read when it is first
 * needed and again when it has changed; while it has a mistake, the last good set stands. Thread-safe.
 */
public final class ReviewDesk {
    public static final int LONGEST_COMMENT = 1000;

    private final Quarantine quarantine;
    private final Path policyFolder;
    private final WorkerPool workers;
    private final Domains domains;
    private @Nullable PolicySet policies;
    private String stamp = "";

    /** A verdict on content that is not mail in transit. Its dossier is masked. */
    public record Trial(Report report, Dossier dossier, String policyDigest) {}

    public ReviewDesk(Quarantine quarantine, Path policyFolder, WorkerPool workers, Domains domains) {
        this.quarantine = quarantine;
        this.policyFolder = policyFolder;
        this.workers = workers;
        this.domains = domains;
    }

    /** The comment is kept without the message's values and others of their kinds, since it is mailed and audited. */
    public Case decide(String id, Decision decision, String actor, String comment) throws FilterException {
        checkLength(comment);
        String masked = comment.isBlank() ? "" : mask(comment, quarantine.dossier(id));
        if (decision == Decision.OVERRIDE && masked.codePoints().noneMatch(Character::isLetter)) {
            throw new Refusal("please say in words why the message should go");
        }
        return decision == Decision.RELEASE_REDACTED
                ? quarantine.releaseRedacted(id, actor, masked, this::cleanCopy)
                : quarantine.decide(id, decision, actor, masked);
    }

    /** A line break counts as one character, as it does in a browser. */
    public static void checkLength(String comment) throws Refusal {
        if (comment.replace("\r\n", "\n").length() > LONGEST_COMMENT) {
            throw new Refusal("the text is longer than " + LONGEST_COMMENT + " characters");
        }
    }

    /** Nothing is sent or stored. Without a recipient, the content is judged as if for someone outside. */
    public Trial trial(String name, byte[] content, String sender, String recipient) throws Refusal {
        PolicySet inForce = policies();
        Inspection inspection = new Inspector(inForce, workers.limits(), workers).inspectFile(name, content);
        Ruling ruling = inspection
                .rule(
                        sender.isEmpty() ? Delivery.SOMEONE : sender,
                        recipient.isEmpty() ? Map.of(Audience.EXTERNAL, List.of()) : domains.group(List.of(recipient)))
                .getLast();
        Masker masker = inspection.masker(ruling.verdict().findings(Action.ALLOW));
        return new Trial(
                Report.brief(inspection, ruling, masker),
                Dossiers.of(inspection, ruling.verdict(), masker).masked(),
                inForce.digest());
    }

    private String mask(String comment, Dossier dossier) {
        ScannerSet scanners;
        try {
            scanners = policies().scanners();
        } catch (Refusal brokenFolder) {
            // The dossier still has the values of the admin's own scanners.
            scanners = new ScannerSet(BuiltInScanners.all());
        }
        return new Masker(scanners, Dossiers.findings(dossier.matches(), scanners))
                .maskWhole(comment)
                .replaceAll("\\s+", " ")
                .strip();
    }

    /** The copy is made under today's policies, and must also be free of what the message was held for. */
    private byte[] cleanCopy(Case held, Dossier dossier, byte[] original) throws Refusal {
        PolicySet inForce = policies();
        Inspector inspector = new Inspector(inForce, workers.limits(), workers);
        Inspection inspection = inspector.inspectMessage(original);
        List<Finding> heldFor = Dossiers.findings(
                dossier.matches().stream().filter(Dossier.Match::enforced).toList(), inForce.scanners());
        try {
            byte[] copy = inspection.cleanCopy().copy();
            if (Arrays.equals(copy, original)) {
                throw new RedactionException("the policies find no value in it to remove");
            }
            KnownValues known = new KnownValues(heldFor);
            for (Part part : Content.ofMessage(copy, workers.limits(), workers).parts()) {
                if (!known.findIn(part).isEmpty()) {
                    throw new RedactionException("a value that it was held for would stay in " + part.name());
                }
            }
            Ruling after = inspector
                    .inspectMessage(copy)
                    .rule(held.sender(), domains.group(held.recipients()))
                    .getLast();
            if (after.action().isAtLeast(Action.REDACT)) {
                throw new RedactionException("the copy would still break "
                        + after.verdict().violations().getFirst().ruleName());
            }
            return copy;
        } catch (RedactionException e) {
            throw new Refusal("no redacted copy can be made: "
                    + inspection.masker(heldFor).mask(String.valueOf(e.getMessage())));
        }
    }

    private synchronized PolicySet policies() throws Refusal {
        String present = PolicyFiles.stamp(policyFolder);
        if (policies == null || !present.equals(stamp)) {
            try {
                policies = PolicyFolder.load(policyFolder);
            } catch (ConfigException e) {
                if (policies == null) {
                    throw new Refusal("the policies cannot be read: "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
                }
            }
            stamp = present;
        }
        return policies;
    }
}
