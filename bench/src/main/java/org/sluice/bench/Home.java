package org.sluice.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sluice.core.config.ConfigException;
import org.sluice.core.config.PolicyFolder;
import org.sluice.core.policy.PolicySet;

/** The Sluice that is measured: its files, its launcher, and its policies with every framework on. */
final class Home {
    static final Path FOLDER = Path.of(System.getProperty("sluice.home"));
    static final Path WORKER = Path.of(System.getProperty("sluice.lib"), "worker");

    private static final String FRAMEWORKS =
            "['pci_dss', 'hipaa', 'gdpr', 'ccpa', 'sox', 'iso27001', 'cui', 'cmmc', 'fedramp', 'fisma',"
                    + " 'unread_content']";

    private Home() {}

    static ProcessBuilder sluice(String javaOptions, String... arguments) {
        ProcessBuilder command = new ProcessBuilder(FOLDER.resolve("sluice").toString());
        command.command().addAll(List.of(arguments));
        command.environment().put("SLUICE_JAVA_OPTS", javaOptions);
        return command;
    }

    static ProcessBuilder java(Class<?> main, String... options) {
        ProcessBuilder command = new ProcessBuilder(tool("java"), "--enable-native-access=ALL-UNNAMED");
        for (String property : List.of("sluice.home", "sluice.lib", "java.class.path")) {
            command.command().add("-D" + property + "=" + System.getProperty(property));
        }
        command.command().addAll(List.of(options));
        command.command().add(main.getName());
        return command;
    }

    static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    /** What a command prints, given that it succeeds. */
    static String output(ProcessBuilder command) throws IOException, InterruptedException {
        Process process = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new IllegalStateException(command.command() + " failed");
        }
        return output;
    }

    /** A copy of one of Sluice's flat folders, with a pattern replaced in one file. */
    static Path copy(String folder, String file, String pattern, String replacement) throws IOException {
        Path copy = Files.createTempDirectory("copy");
        try (Stream<Path> files = Files.list(FOLDER.resolve(folder))) {
            for (Path original : files.filter(Files::isRegularFile).toList()) {
                Files.copy(original, copy.resolve(original.getFileName()));
            }
        }
        String text = Files.readString(copy.resolve(file));
        if (!Pattern.compile(pattern).matcher(text).find()) {
            throw new IllegalStateException(file + " has no " + pattern);
        }
        Files.writeString(copy.resolve(file), text.replaceFirst(pattern, replacement));
        return copy;
    }

    /** The policies, with more files beside them. */
    static PolicySet allFrameworks(Map<String, String> added) throws IOException, ConfigException {
        Path folder =
                copy("policies", "policies.toml", "(?m)^enabled_policies = .*", "enabled_policies = " + FRAMEWORKS);
        for (Map.Entry<String, String> file : added.entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
        return PolicyFolder.load(folder);
    }
}
