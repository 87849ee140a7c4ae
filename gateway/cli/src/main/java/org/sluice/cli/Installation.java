package org.sluice.cli;

import java.nio.file.Path;

/** Where the launcher says that Sluice's own files are. */
final class Installation {
    private Installation() {}

    static Path home() {
        return Path.of(System.getProperty("sluice.home", "."));
    }

    static Path libraries(String classPath) {
        return Path.of(System.getProperty("sluice.lib", "target/lib"), classPath);
    }

    static Path config() {
        return home().resolve("conf/sluice.toml");
    }

    static Path james() {
        return home().resolve("conf/james");
    }
}
