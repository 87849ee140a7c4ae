package org.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sluice.api.MailFilter;
import org.sluice.api.Message;
import org.sluice.filter.SluiceFactory;
import org.sluice.filter.testing.Postgres;

/** The commands that work on a store, run in this process. */
class StoreCommandsTest {
    @TempDir
    Path folder;

    private String id;

    @BeforeEach
    void holdAMessage() throws Exception {
        Files.writeString(folder.resolve("sluice.toml"), "data = 'data'\nkey_file = 'my.key'");
        Map<String, String> parameters = Map.of(
                "policies", Launcher.HOME.resolve("policies").toString(),
                "data", folder.resolve("data").toString(),
                "keyFile", folder.resolve("my.key").toString(),
                "localDomains", "corp.test");
        try (MailFilter filter = new SluiceFactory().open(parameters, Set.of(), folder)) {
            Message message = new Message(
                    "pat@corp.test",
                    List.of("lab@outside.test"),
                    ("Subject: x\r\n\r\n" + Cluster.HEALTH).getBytes(UTF_8));
            id = filter.filter("mail-1", message).outcomes().getFirst().reference();
        }
    }

    @Test
    void rotatesRejectsExportsPurgesAndVerifies() throws Exception {
        assertThat(run("key rotate").out()).startsWith("Key 2 is in use");
        assertThat(run("quarantine reject " + id + " --comment 48213377?").out())
                .startsWith("Rejected " + id);
        assertThat(run("audit export --format csv --event reject").out())
                .hasLineCount(2)
                .contains("\"cli:", "pat@corp.test")
                .doesNotContain("48213377");
        assertThat(run("quarantine purge --address pat@corp.test").out())
                .contains("without the address now: 2", "Still to be sent with the address: 1");
        assertThat(run("audit export").out()).doesNotContain("pat@corp.test");
        assertThat(run("audit verify").out()).startsWith("The chain is whole: 6 records. The last is 6:");

        Postgres.query("jdbc:sqlite:" + folder.resolve("data/sluice.db"), "DELETE FROM audit WHERE sequence = 3");

        assertThat(run("audit verify"))
                .isEqualTo(new Launcher.Run(1, "The chain is BROKEN:\n  record 3 was removed\n", ""));
    }

    @Test
    void addsListsAndRemovesReviewers() {
        assertThat(withInput("too short\n", "reviewer add rita").err()).contains("at least 12 characters");
        assertThat(withInput("long enough now\n", "reviewer add Rita --email rita@corp.test")
                        .status())
                .isZero();
        assertThat(withInput("long enough now\n", "reviewer add rita").err()).contains("already; --replace");
        assertThat(run("reviewer list").out()).contains("rita  reviewer  rita@corp.test");
        assertThat(run("reviewer remove rita").status()).isZero();
        assertThat(run("reviewer remove rita").err()).contains("no reviewer 'rita'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        quarantine purge              |                       | needs --address
        quarantine list --redacted    |                       | --redacted goes with 'quarantine release'
        audit export --event relase   |                       | did you mean 'release'
        audit verify --expect 7       |                       | --expect takes
        audit verify                  | hold_time = 30        | sluice.toml:2: 'hold_time' must be a number with
        audit verify                  | database = 'mysql://' | sluice.toml:2: 'database' must look like
        audit verify                  |                       | sluice.key is missing
        """)
    void saysWhatIsWrong(String command, String setting, String problem) throws Exception {
        if (command.equals("audit verify")) {
            Files.writeString(folder.resolve("sluice.toml"), "data = 'data'\n" + requireNonNullElse(setting, ""));
        }
        Launcher.Run run = run(command);

        assertThat(run.err()).contains(problem).hasLineCount(1);
        assertThat(run.status()).isEqualTo(2);
    }

    private Launcher.Run withInput(String input, String command) {
        InputStream before = System.in;
        System.setIn(new ByteArrayInputStream(input.getBytes(UTF_8)));
        try {
            return run(command);
        } finally {
            System.setIn(before);
        }
    }

    private Launcher.Run run(String command) {
        return Launcher.runInProcess(
                Stream.concat(Stream.of(command.split(" ")), Stream.of("--config", folder.resolve("sluice.toml")))
                        .toArray());
    }
}
