package org.sluice.core.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sluice.core.text.Resources;

/** The files that make up one policy set. It reads them, and keeps a digest of all that it has read. */
public final class PolicyFiles {
    private static final String FIRST = "policies.toml";
    // The filter's jar has a copy of the shipped policy folder here.
    private static final String SHIPPED = "/org/sluice/policies/";
    private static final int DIGEST_BYTES = 8;
    private static final int LIST_DEPTH = 2;

    private final Path folder;
    private final Problems problems;
    private final Map<String, String> texts = new TreeMap<>();

    PolicyFiles(Path folder, Problems problems) {
        this.folder = folder;
        this.problems = problems;
    }

    /** Text that changes whenever a file that could be part of the folder's policies does. It reads no file. */
    public static String stamp(Path folder) {
        List<String> lines = new ArrayList<>();
        addStamps(folder, 1, lines);
        return String.join("\n", lines);
    }

    private static void addStamps(Path folder, int depth, List<String> lines) {
        try {
            for (Path path : visible(folder)) {
                if (Files.isDirectory(path) && depth < LIST_DEPTH) {
                    addStamps(path, depth + 1, lines);
                } else if (isList(path) || (depth == 1 && isPolicy(path))) {
                    lines.add(stampOf(path));
                }
            }
        } catch (IOException e) {
            lines.add(folder + " cannot be listed");
        }
    }

    private static String stampOf(Path file) {
        try {
            BasicFileAttributes about = Files.readAttributes(file, BasicFileAttributes.class);
            return "%s %d %s %s %b"
                    .formatted(file, about.size(), about.lastModifiedTime(), about.fileKey(), Files.isReadable(file));
        } catch (IOException e) {
            return file + " cannot be read";
        }
    }

    /** The TOML and JSON files: {@code policies.toml}, then the others by name. */
    List<Path> policies() throws ConfigException {
        if (!Files.isDirectory(folder)) {
            throw new ConfigException(folder + ": no such policy folder");
        }
        try {
            return visible(folder).stream()
                    .filter(PolicyFiles::isPolicy)
                    .sorted(Comparator.comparing(path -> !path.endsWith(FIRST)))
                    .toList();
        } catch (IOException e) {
            throw new ConfigException(folder + ": cannot list the policy folder");
        }
    }

    /** A file's text, unless it cannot be read or is blank, as it is for a moment while an editor saves it. */
    Optional<String> read(Path file) {
        try {
            String text = TextFile.read(file);
            if (!text.isBlank()) {
                texts.put(folder.relativize(file).toString().replace('\\', '/'), text);
                return Optional.of(text);
            }
            problems.addSyntaxError(file.toString(), 1, "the file is empty; if it is not half saved, delete it");
        } catch (ConfigException e) {
            problems.addSyntaxError(
                    file.toString(), 1, String.valueOf(e.getMessage()).replace(file + ": ", ""));
        }
        return Optional.empty();
    }

    /** The entries of a list that a section names: one on each line, without comment lines. */
    List<String> list(Section section, String key, String name) {
        if (!name.matches("(?i)([^./\\\\:\\p{Cc}][^/\\\\:\\p{Cc}]*/)?[^./\\\\:\\p{Cc}][^/\\\\:\\p{Cc}]*\\.txt")) {
            section.problem(key, "'" + key + "' must name a .txt file in the policy folder or one folder below it");
            return List.of();
        }
        if (!Files.exists(folder.resolve(name))) {
            section.problem(key, "there is no file '" + name + "' in the policy folder");
            return List.of();
        }
        return read(folder.resolve(name))
                .orElse("")
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("# "))
                .map(String::strip)
                .toList();
    }

    /** The shipped file of a framework that the folder does not define. */
    Optional<Section> shipped(String framework) {
        String name = framework + ".toml";
        if (!Names.FRAMEWORKS.contains(framework) || PolicyFiles.class.getResource(SHIPPED + name) == null) {
            return Optional.empty();
        }
        String text = Resources.text(PolicyFiles.class, SHIPPED + name).replace("\r\n", "\n");
        texts.put(SHIPPED + name, text);
        return Optional.of(Section.parse("shipped " + name, text, problems));
    }

    /** It does not depend on where the folder is, or on how its files are encoded. */
    String digest() {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            texts.forEach((name, text) -> digest.update((name + '\0' + text + '\0').getBytes(UTF_8)));
            return HexFormat.of().formatHex(digest.digest(), 0, DIGEST_BYTES);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Editors keep their lock and backup files under names that begin with a dot. */
    private static List<Path> visible(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(path -> !path.getFileName().toString().startsWith("."))
                    .sorted()
                    .toList();
        } catch (UncheckedIOException e) {
            throw new IOException(e);
        }
    }

    static boolean isJson(Path path) {
        return hasEnding(path, ".json");
    }

    private static boolean isPolicy(Path path) {
        return isJson(path) || hasEnding(path, ".toml");
    }

    private static boolean isList(Path path) {
        return hasEnding(path, ".txt");
    }

    private static boolean hasEnding(Path path, String ending) {
        return path.toString().toLowerCase(Locale.ROOT).endsWith(ending);
    }
}
