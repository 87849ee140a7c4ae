package org.sluice.core.config;

import java.util.function.Consumer;
import org.sluice.core.text.Resources;

/** A TOML file that is part of the program, so that a mistake in it is a bug. */
final class BuiltInFile {
    private BuiltInFile() {}

    static void read(String name, Consumer<Section> reader) {
        Problems problems = new Problems();
        String resource = name + ".toml";
        Section file = Section.parse(resource, Resources.text(BuiltInFile.class, resource), problems);
        reader.accept(file);
        file.refuseUnreadKeys();
        try {
            problems.throwIfAny();
        } catch (ConfigException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }
}
