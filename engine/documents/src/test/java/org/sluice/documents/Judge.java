package org.sluice.documents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sluice.content.Content;
import org.sluice.content.Highlight;
import org.sluice.content.Limits;
import org.sluice.content.RedactionException;
import org.sluice.content.Replacing;
import org.sluice.content.worker.Ocr;
import org.sluice.content.worker.WorkerPool;
import org.sluice.core.config.ConfigException;
import org.sluice.core.config.PolicyFolder;
import org.sluice.core.policy.Action;
import org.sluice.core.policy.Audience;
import org.sluice.core.policy.Evidence;
import org.sluice.core.policy.PolicySet;
import org.sluice.core.policy.Severity;
import org.sluice.core.policy.Verdict;
import org.sluice.core.scan.Finding;
import org.sluice.core.scan.KnownValues;
import org.sluice.core.scan.Redactions;
import org.sluice.core.text.Edit;
import org.sluice.core.text.Part;
import org.sluice.core.text.Positions;

/** Real workers and the shipped policies. */
final class Judge implements AutoCloseable {
    static final Path WORKER_JARS = Path.of(System.getProperty("sluice.lib"), "worker");

    /** For the tests that leave their worker alive. It ends with this JVM. */
    static final Judge SHARED = new Judge(Map.of());

    private static final PolicySet POLICIES = load();

    private final Limits limits;
    private final WorkerPool workers;

    /** What was found, as {@code scanner in part, location}, and what was not read, as {@code part: REASON}. */
    record Result(Action action, List<String> places, List<String> unscanned, List<Finding> findings) {}

    Judge(Map<String, String> limits) {
        this.limits = Limits.parse(limits);
        this.workers = new WorkerPool(WORKER_JARS, this.limits, 1);
    }

    static void needsOcr() {
        assertThat(Ocr.isInstalled() || System.getenv("CI") == null)
                .as("CI has Tesseract")
                .isTrue();
        assumeTrue(Ocr.isInstalled(), "Tesseract is not installed");
    }

    Result file(String name, byte[] bytes) {
        return judge(Content.ofFile(name, bytes, limits, workers));
    }

    Result message(byte[] bytes) {
        return judge(Content.ofMessage(bytes, limits, workers));
    }

    /** All the text that is read in a file. */
    String text(String name, byte[] bytes) {
        return Content.ofFile(name, bytes, limits, workers).parts().stream()
                .map(Part::text)
                .collect(Collectors.joining("\n"));
    }

    /** One pass of redaction, with no proof: the tests look at the result themselves. */
    byte[] redact(String name, byte[] bytes) throws RedactionException {
        return redact(name, bytes, Redactions::of);
    }

    byte[] redact(String name, byte[] bytes, Function<List<Finding>, List<Edit>> style) throws RedactionException {
        Content content = Content.ofFile(name, bytes, limits, workers);
        Map<Part, List<Edit>> edits = new HashMap<>();
        values(content).forEach((part, found) -> edits.put(part, style.apply(found)));
        return content.rewrite(edits, Replacing.NEVER).bytes().array();
    }

    /** Marks each value as high, with its scanner's name for a note. */
    byte[] highlight(String name, byte[] bytes) throws RedactionException {
        Content content = Content.ofFile(name, bytes, limits, workers);
        Map<Part, List<Highlight>> marks = new HashMap<>();
        int number = 0;
        for (List<Finding> inPart : values(content).values()) {
            for (Finding found : inPart) {
                marks.computeIfAbsent(found.part(), key -> new ArrayList<>())
                        .add(new Highlight(
                                ++number,
                                found.span(),
                                Severity.HIGH,
                                new Positions(found.part())
                                        .location(found.span().start()),
                                found.scanner().name()));
            }
        }
        return content.highlight(marks);
    }

    /** Each place that has a value which is to be redacted, in text order. */
    private static Map<Part, List<Finding>> values(Content content) {
        KnownValues values = new KnownValues(judge(content).findings());
        return content.parts().stream().collect(Collectors.toMap(part -> part, values::findIn));
    }

    @Override
    public void close() {
        workers.close();
    }

    private static Result judge(Content content) {
        List<Finding> all = content.parts().stream()
                .flatMap(part -> POLICIES.scanners().scan(part).stream())
                .toList();
        Verdict verdict = POLICIES.judge(new Evidence(all, content.unscanned()), Audience.EXTERNAL);
        List<Finding> findings = verdict.findings(Action.REDACT);
        return new Result(
                verdict.action(),
                findings.stream()
                        .map(finding -> finding.scanner().name() + " in "
                                + finding.part().name() + ", "
                                + new Positions(finding.part())
                                        .location(finding.span().start()))
                        .distinct()
                        .toList(),
                content.unscanned().stream()
                        .map(part -> part.part() + ": " + part.reason())
                        .toList(),
                findings);
    }

    private static PolicySet load() {
        try {
            return PolicyFolder.load(Path.of(System.getProperty("sluice.home"), "policies"));
        } catch (ConfigException e) {
            throw new AssertionError(e);
        }
    }
}
