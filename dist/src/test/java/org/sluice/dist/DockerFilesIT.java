package org.sluice.dist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the Docker files to the archive, without Docker. */
class DockerFilesIT {
    private static final Path DOCKER = Unpacked.CHECKOUT.resolve("docker");

    @TempDir
    Path folder;

    @Test
    void nameOnlyFilesThatExist() throws IOException {
        assertThat(Stream.of("Dockerfile", "james.Dockerfile").flatMap(file -> all(file, " /sluice/(\\S+)")))
                .hasSize(3)
                .allSatisfy(path -> assertThat(Unpacked.HOME.resolve(path)).exists());
        assertThat(Stream.of("compose.yaml", "cluster.compose.yaml").flatMap(file -> all(file, "- (\\.\\S+?):")))
                .hasSize(6)
                .allSatisfy(path -> assertThat(DOCKER.resolve(path)).exists());
    }

    @Test
    void theClustersSettingsAreSound() throws Exception {
        assertThat(Unpacked.sluice("list", "policies", "--config", DOCKER.resolve("cluster.toml"))
                        .status())
                .isZero();
    }

    @Test
    void theImagesCommandPassesItsHealthCheck() throws Exception {
        String console = "127.0.0.1:" + Unpacked.freePort();
        List<Object> command = new ArrayList<>(words("ENTRYPOINT"));
        for (String word : words("CMD")) {
            command.add(
                    word.replace("0.0.0.0:8025", console).replace("0.0.0.0:2525", "127.0.0.1:" + Unpacked.freePort()));
        }
        command.addAll(List.of(
                "--config",
                DOCKER.resolve("single.toml"),
                "--data",
                folder.resolve("data"),
                "--relay",
                "127.0.0.1:" + Unpacked.freePort()));
        URI health = URI.create(words("HEALTHCHECK.* CMD").getLast().replace("127.0.0.1:8025", console));

        Process gateway = Unpacked.command(command.toArray())
                .directory(Unpacked.HOME.toFile())
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        try {
            await().atMost(Unpacked.PATIENCE).ignoreExceptions().until(() -> {
                try (InputStream in = health.toURL().openStream()) {
                    return new String(in.readAllBytes(), UTF_8).contains("\"up\"");
                }
            });
        } finally {
            gateway.destroy();
        }
        assertThat(gateway.waitFor())
                .as(Files.readString(folder.resolve("log")))
                .isZero();
    }

    private static List<String> words(String instruction) throws IOException {
        String json = all("Dockerfile", "(?m)^" + instruction + " (\\[.*)")
                .findFirst()
                .orElseThrow();
        return List.of(new ObjectMapper().readValue(json, String[].class));
    }

    private static Stream<String> all(String file, String pattern) {
        try {
            return Pattern.compile(pattern)
                    .matcher(Files.readString(DOCKER.resolve(file)))
                    .results()
                    .map(match -> match.group(1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
