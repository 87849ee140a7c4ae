package org.sluice.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sluice.filter.store.Store;
import org.sluice.filter.store.StoreLocation;

class KeyTest extends StoreFixture {
    @Test
    void rotatesUnderARunningFilterAndLeavesOldMailReadable() throws Exception {
        Path file = location().keyFile();
        String oldKey = Files.readString(file);
        String before = filter.filter("mail-1", HELD).outcomes().getFirst().reference();

        assertThat(store.rotateKey("admin")).isEqualTo(2);
        String after = send(HELD);

        assertThat(filter.filter("mail-1", HELD).outcomes().getFirst().reference())
                .isEqualTo(before);
        assertThat(query("SELECT key_number FROM quarantine ORDER BY 1")).containsExactly("1", "2");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
        Files.writeString(file, Files.readAllLines(file).getFirst());
        try (Store reopened = Store.open(location())) {
            assertThat(reopened.quarantine().download(before, "rita")).isEqualTo(HELD.bytes());
            assertThat(reopened.quarantine().download(after, "rita")).isEqualTo(HELD.bytes());
            assertThat(reopened.audit().verify("").problems()).isEmpty();
        }
        Files.writeString(file, oldKey);
        assertThatThrownBy(this::open).hasMessageContaining("is not this store's key");
    }

    @Test
    void keepsMailWaitingOnAMachineThatLacksTheNewKeyUnlessItWasPrepared() throws Exception {
        Path ours = location().keyFile();
        Path theirs = Files.copy(ours, folder.resolve("their.key"));
        restartWith("keyFile", theirs);
        parameters.remove("keyFile");
        try (Store admin = Store.open(location())) {
            admin.rotateKey("admin");
            assertThatThrownBy(() -> send(HELD)).hasMessageContaining("their.key is not this store's key");

            admin.prepareKey();
            Files.copy(ours, theirs, StandardCopyOption.REPLACE_EXISTING);
            send(HELD);
            admin.rotateKey("admin");
            send(HELD);
        }
        assertThat(waiting()).hasSize(2);
    }

    @Test
    void neverReplacesAMissingOrWrongKey() throws Exception {
        Path file = location().keyFile();
        assertThat(Store.check(location())).contains(new Store.Summary(1, 1));
        Files.delete(file);
        assertThatThrownBy(this::open).hasMessageContaining("sluice.key is missing");
        assertThatThrownBy(() -> Store.check(location())).hasMessageContaining("sluice.key is missing");
        assertThat(file).doesNotExist();

        for (String wrong : List.of("", "not a key", "A".repeat(43) + "=")) {
            Files.writeString(file, wrong);
            assertThatThrownBy(this::open).hasMessageContaining("sluice.key is not");
            assertThatThrownBy(() -> store.rotateKey("admin")).hasMessageContaining("sluice.key is not");
            assertThat(file).hasContent(wrong);
        }
    }

    @Test
    void checksAStoreThatWasNeverSetUpWithoutSettingItUp() throws Exception {
        parameters.computeIfPresent("database", (name, url) -> url + "_missing");
        StoreLocation unused = StoreLocation.of(folder.resolve("unused"), parameters);

        assertThat(Store.check(unused)).isEmpty();
        assertThatThrownBy(() -> Store.open(unused)).hasMessageContaining("is not a Sluice");
        assertThat(unused.data()).doesNotExist();
    }

    @Test
    void refusesAStoreFromANewerRelease() throws Exception {
        query("UPDATE schema_history SET version = '999'");

        assertThatThrownBy(this::open).hasMessageContaining("format 999, from a newer Sluice");
    }
}
