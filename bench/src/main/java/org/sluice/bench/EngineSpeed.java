package org.sluice.bench;

import com.gliwka.hyperscan.wrapper.CompileErrorException;
import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.sluice.content.Content;
import org.sluice.content.Limits;
import org.sluice.core.config.ConfigException;
import org.sluice.core.policy.Audience;
import org.sluice.core.policy.Evidence;
import org.sluice.core.policy.PolicySet;
import org.sluice.core.policy.Verdict;
import org.sluice.core.scan.Detector;
import org.sluice.core.scan.Finding;
import org.sluice.core.text.Part;

/** The engine on the text of mail, from parts to verdict, beside matchers that only find the same patterns. */
final class EngineSpeed {
    // RE2/J would take a minute for each round over all the text.
    private static final int SHARE_FOR_RE2 = 40;

    private EngineSpeed() {}

    static void run(Corpus corpus) throws IOException, ConfigException, CompileErrorException {
        List<List<Part>> messages = corpus.messages().stream()
                .map(message -> Content.ofMessage(message, Limits.DEFAULT, (file, reading) -> {})
                        .parts())
                .toList();
        List<String> texts = texts(messages);
        List<String> sample = texts(messages.subList(0, Math.ceilDiv(messages.size(), SHARE_FOR_RE2)));
        PolicySet shipped = Home.allFrameworks(Map.of());
        PolicySet added = Home.allFrameworks(CustomScanners.files());
        List<Pattern> patterns =
                patterns(shipped).stream().map(Pattern::compile).toList();
        System.out.printf(
                "%,d messages, %,d parts, %,d characters, %d scanners%n",
                messages.size(),
                texts.size(),
                length(texts),
                shipped.scanners().scanners().size());
        Race race = new Race(3, 5);
        race.add("Sluice", length(texts), () -> judge(messages, shipped));
        race.add("Sluice with 200 more patterns and 100,000 words", length(texts), () -> judge(messages, added));
        race.add("RE2/J, " + patterns.size() + " patterns", length(sample), () -> count(sample, patterns));
        Hyperscan hyperscan = new Hyperscan(patterns(shipped));
        race.add(
                "Hyperscan through its Java binding, " + hyperscan.size() + " patterns",
                length(texts),
                hyperscan.throughItsBinding(texts));
        race.add("Hyperscan's native call, reporting nothing", length(texts), hyperscan.bare(texts));
        race.print("findings or matches");
    }

    /** The scanners' distinct patterns. */
    static List<String> patterns(PolicySet policies) {
        return policies.scanners().scanners().stream()
                .flatMap(scanner -> scanner.detectors().stream())
                .filter(Detector.Form.class::isInstance)
                .map(detector -> ((Detector.Form) detector).regex().source())
                .distinct()
                .toList();
    }

    /** Returns the number of findings and violations. */
    static long judge(List<List<Part>> messages, PolicySet policies) {
        long count = 0;
        for (List<Part> parts : messages) {
            List<Finding> findings = new ArrayList<>();
            parts.forEach(part -> findings.addAll(policies.scanners().scan(part)));
            Verdict verdict = policies.judge(new Evidence(findings, List.of()), Audience.EXTERNAL);
            count += findings.size() + verdict.violations().size();
        }
        return count;
    }

    private static long count(List<String> texts, List<Pattern> patterns) {
        long count = 0;
        for (String text : texts) {
            for (Pattern pattern : patterns) {
                for (Matcher matcher = pattern.matcher(text); matcher.find(); ) {
                    count++;
                }
            }
        }
        return count;
    }

    private static List<String> texts(List<List<Part>> messages) {
        return messages.stream().flatMap(List::stream).map(Part::text).toList();
    }

    private static long length(List<String> texts) {
        return texts.stream().mapToLong(String::length).sum();
    }
}
