package org.sluice.core.match;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sluice.core.text.Resources;

/** The word lists that come with Sluice: entries divided by commas or line ends, and comment lines that begin "# ". */
public final class WordFiles {
    private WordFiles() {}

    public static boolean exists(String name) {
        return name.matches("[a-z_]+") && WordFiles.class.getResource(resource(name)) != null;
    }

    public static List<String> read(String name) {
        List<String> words = new ArrayList<>();
        Resources.text(WordFiles.class, resource(name))
                .lines()
                .filter(line -> !line.startsWith("# "))
                .forEach(line -> Arrays.stream(line.split(",", -1))
                        .map(String::strip)
                        .filter(word -> !word.isEmpty())
                        .forEach(words::add));
        return words;
    }

    private static String resource(String name) {
        return "words/" + name + ".txt";
    }
}
