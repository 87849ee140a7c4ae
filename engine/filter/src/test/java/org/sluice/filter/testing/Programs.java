package org.sluice.filter.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** System programs that tests need. Without one a test is skipped, or under CI fails. */
public final class Programs {
    public static final boolean AS_ROOT = System.getProperty("user.name").equals("root");

    private Programs() {}

    /** Looks in these folders, and then on the path. */
    public static Path find(String name, Path... folders) {
        Optional<Path> found = Stream.concat(
                        Stream.of(folders),
                        Stream.of(System.getenv("PATH").split(File.pathSeparator))
                                .map(Path::of))
                .map(folder -> folder.resolve(name))
                .filter(Files::isExecutable)
                .findFirst();
        need(found.isPresent(), name + " is not installed");
        return found.orElseThrow();
    }

    public static void need(boolean met, String otherwise) {
        assertThat(met || System.getenv("CI") == null).as(otherwise).isTrue();
        assumeTrue(met, otherwise);
    }
}
