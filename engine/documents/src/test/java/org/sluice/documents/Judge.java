package org.sluice.documents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.sluice.content.Content;
import org.sluice.content.Limits;
import org.sluice.content.worker.Ocr;
import org.sluice.content.worker.WorkerPool;
import org.sluice.core.config.ConfigException;
import org.sluice.core.config.PolicyFolder;
import org.sluice.core.policy.Action;
import org.sluice.core.policy.Audience;
import org.sluice.core.policy.Evidence;
import org.sluice.core.policy.PolicySet;
import org.sluice.core.policy.Verdict;
import org.sluice.core.scan.Finding;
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
