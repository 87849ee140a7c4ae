package org.sluice.core.config;

import java.util.ArrayList;
import java.util.List;
import org.sluice.core.match.TermSet;
import org.sluice.core.scan.Basis;
import org.sluice.core.scan.Detector;

/** Reads the terms of an admin's {@code [[dictionary_scanners]]} entry. */
final class DictionaryReader {
    private DictionaryReader() {}

    static Detector read(Section section, Basis basis, PolicyFiles files) {
        List<String> words = new ArrayList<>(section.oneOrMore("words"));
        if (section.has("words_file")) {
            section.oneOrMore("words_file").forEach(name -> words.addAll(files.list(section, "words_file", name)));
        } else {
            section.require("words");
        }
        int minMatches = section.integer("min_matches", 1, 1);
        if (section.has("match_proximity") && minMatches < 2) {
            section.problem("match_proximity", "'match_proximity' is a distance between matches; add min_matches = 2");
        }
        return new Detector.Terms(
                new TermSet(words, section.flag("case_sensitive", false), section.flag("match_whole_words", true)),
                basis,
                minMatches,
                section.integer("match_proximity", 0, Integer.MAX_VALUE));
    }
}
