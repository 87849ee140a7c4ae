package org.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sluice.filter.store.Store;
import org.sluice.filter.store.StoreLocation;

class DoctorIT {
    @TempDir
    Path folder;

    @Test
    void passesASoundSetUpAndCreatesNothing() throws Exception {
        Endpoint endpoint = Endpoint.freeOnLoopback();
        DemoNextHop nextHop = new DemoNextHop(endpoint);
        nextHop.start();
        try {
            Launcher.Run run = Launcher.run(
                    "doctor", "--data", folder.resolve("data"), "--relay", endpoint, "--local-domain", "corp.test");

            assertThat(run.status()).as(run.out()).isZero();
            assertThat(run.out()).contains("pci_dss, hipaa", "the first start will set up", endpoint + " answers");
            assertThat(folder).isEmptyDirectory();
        } finally {
            nextHop.stop();
        }
    }

    @Test
    void namesEachFaultWithAdvice() throws Exception {
        Store.create(StoreLocation.in(folder)).close();
        Files.delete(folder.resolve("sluice.key"));
        Files.writeString(folder.resolve("a.toml"), "[policies]\nenabled_policies = ['hippa']");

        Launcher.Run run = Launcher.run(
                "doctor",
                "--data",
                folder,
                "--policies",
                folder,
                "--relay",
                Endpoint.freeOnLoopback(),
                "--local-domain",
                "corp.test");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out())
                .containsSubsequence(
                        "fail  policies",
                        "did you mean 'hipaa'?",
                        "fail  store",
                        "sluice.key",
                        "backup",
                        "fail  next hop",
                        "Connection refused",
                        "Check 'relay'");
    }
}
