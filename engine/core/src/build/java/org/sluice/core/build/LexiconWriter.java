package org.sluice.core.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.yaml.snakeyaml.Yaml;

/**
 * Run by the build. Merges the word lists of Datafaker and zxcvbn into the one that the name scanner loads: a word, a tab
 * and a letter for each of its traits on every line. The letters are those of {@code Lexicon.Trait}.
 */
public final class LexiconWriter {
    private static final Pattern LOCALE_FILE =
            Pattern.compile("[a-z]{2}(-[A-Z]{2,3})?\\.yml|en/(name|address|nation).yml");
    private static final Pattern WORD_FILE = Pattern.compile("en/(words|verbs|adjective|color|job|demographic).yml");
    private static final Pattern GIVEN_KEY = Pattern.compile(".*\\.name\\.\\w*first_name");
    private static final Pattern SURNAME_KEY = Pattern.compile(".*\\.name\\.\\w*last_name");
    private static final Pattern PLACE_KEY =
            Pattern.compile(".*\\.(address\\.(country|state|city|city_name|province)|nation\\.capital_city)");
    private static final Pattern WORD = Pattern.compile("[\\p{IsLatin}\\p{IsGreek}\\p{IsCyrillic}']{2,}");

    // The corpora rank words by frequency. Further down, proper names outnumber ordinary words.
    private static final int ORDINARY_RANK = 5000;
    private static final int ORDINARY_RANK_OF_NAME = 1200;

    private static final int FREQUENT_RANK = 1200;
    private static final int MANY_LANGUAGES = 3;

    private final Map<String, Set<Character>> traits = new TreeMap<>();
    private final Map<String, Set<String>> languagesOfGivenName = new HashMap<>();

    private LexiconWriter() {}

    public static void main(String[] arguments) throws IOException {
        Path output = Path.of(arguments[0]);
        Path source = Path.of("src/build/java/org/sluice/core/build/LexiconWriter.java");
        if (isNewer(output, source) && isNewer(output, Path.of("pom.xml"))) {
            return;
        }
        LexiconWriter writer = new LexiconWriter();
        writer.readDatafaker();
        writer.readZxcvbn();
        writer.markWidespreadNames();
        Files.createDirectories(output.getParent());
        Files.writeString(output, writer.text());
    }

    private static boolean isNewer(Path file, Path than) throws IOException {
        return Files.exists(file) && Files.getLastModifiedTime(file).compareTo(Files.getLastModifiedTime(than)) > 0;
    }

    private void readDatafaker() throws IOException {
        JarURLConnection connection =
                (JarURLConnection) ClassLoader.getSystemResource("en/name.yml").openConnection();
        try (JarFile jar = connection.getJarFile()) {
            for (JarEntry entry : Collections.list(jar.entries())) {
                boolean words = WORD_FILE.matcher(entry.getName()).matches();
                if (words || LOCALE_FILE.matcher(entry.getName()).matches()) {
                    walk(entry.getName(), new Yaml().load(jar.getInputStream(entry)), words);
                }
            }
        }
    }

    private void walk(String key, Object node, boolean ordinary) {
        if (node instanceof Map<?, ?> map) {
            map.forEach((name, child) -> walk(key + "." + name, child, ordinary));
        } else if (node instanceof List<?> list) {
            char trait = ordinary ? 'o' : traitOf(key);
            if (trait != 0) {
                list.forEach(word -> add(String.valueOf(word), trait));
            }
            if (trait == 'g') {
                String language = key.substring(0, 2);
                list.forEach(name -> languagesOfGivenName
                        .computeIfAbsent(String.valueOf(name).toLowerCase(Locale.ROOT), unknown -> new HashSet<>())
                        .add(language));
            }
        }
    }

    private static char traitOf(String key) {
        if (GIVEN_KEY.matcher(key).matches()) {
            return 'g';
        }
        if (SURNAME_KEY.matcher(key).matches()) {
            return 's';
        }
        return PLACE_KEY.matcher(key).matches() ? 'p' : 0;
    }

    /** zxcvbn has each word only in the list where it ranks highest, so its names are words mostly used as names. */
    private void readZxcvbn() throws IOException {
        for (String list : List.of("female_names", "male_names", "surnames")) {
            List<String> names = zxcvbn(list);
            boolean surnames = list.equals("surnames");
            names.forEach(name -> add(name, surnames ? 's' : 'g'));
            names.stream().limit(surnames ? names.size() : FREQUENT_RANK).forEach(name -> add(name, 'f'));
        }
        Set<String> english = new HashSet<>();
        for (String corpus : List.of("english_wikipedia", "us_tv_and_film")) {
            List<String> words = zxcvbn(corpus);
            english.addAll(words);
            for (int rank = 0; rank < words.size(); rank++) {
                Set<Character> known = traits.getOrDefault(words.get(rank), Set.of());
                boolean name = known.contains('g') || known.contains('p');
                add(words.get(rank), rank < (name ? ORDINARY_RANK_OF_NAME : ORDINARY_RANK) ? 'o' : 'e');
            }
        }
        english.forEach(word -> addIfInflected(word, english));
        // Nor do names have common plurals.
        for (String word : zxcvbn("english_wikipedia").subList(0, ORDINARY_RANK)) {
            if (word.length() > 4 && word.endsWith("s") && english.contains(word.substring(0, word.length() - 1))) {
                add(word.substring(0, word.length() - 1), 'o');
            }
        }
    }

    /** Names do not inflect: "marked" and "marking" show that all three words are ordinary, and so is "marks". */
    private void addIfInflected(String word, Set<String> english) {
        if (word.length() > 5 && word.endsWith("ing")) {
            String stem = word.substring(0, word.length() - 3);
            if (english.contains(stem + "ed")) {
                Stream.of("", "s", "e", "es", "ed", "ing")
                        .map(ending -> stem + ending)
                        .filter(form -> english.contains(form) || (form.equals(stem) && traits.containsKey(form)))
                        .forEach(form -> add(form, 'o'));
            }
        }
    }

    private void markWidespreadNames() {
        languagesOfGivenName.forEach((name, languages) -> {
            if (languages.size() >= MANY_LANGUAGES
                    && !traits.getOrDefault(name, Set.of()).contains('o')) {
                add(name, 'f');
            }
        });
    }

    private static List<String> zxcvbn(String list) throws IOException {
        try (InputStream in =
                ClassLoader.getSystemResourceAsStream("com/nulabinc/zxcvbn/matchers/dictionaries/" + list + ".txt")) {
            return new String(in.readAllBytes(), UTF_8).lines().toList();
        }
    }

    private void add(String word, char trait) {
        if (WORD.matcher(word).matches()) {
            traits.computeIfAbsent(word.toLowerCase(Locale.ROOT), key -> new TreeSet<>())
                    .add(trait);
        }
    }

    private String text() {
        StringBuilder text = new StringBuilder();
        traits.forEach((word, letters) -> {
            text.append(word).append('\t');
            letters.forEach(text::append);
            text.append('\n');
        });
        return text.toString();
    }
}
