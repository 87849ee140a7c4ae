package org.sluice.cli;

import java.nio.file.Path;
import org.sluice.api.FilterException;
import org.sluice.core.config.ConfigException;
import org.sluice.filter.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "key", description = "Looks after the store's key.", subcommands = KeyCommand.Rotate.class)
final class KeyCommand {
    private KeyCommand() {}

    @Command(
            name = "rotate",
            description =
                    "Changes to a new key. Held mail and audit records stay readable, and servers need no restart.")
    static final class Rotate extends Subcommand {
        @Mixin
        private StoreOptions storeOptions = new StoreOptions();

        @Option(
                names = "--prepare",
                description = "Only adds the new key to the file, so that it can be copied to other machines first.")
        private boolean prepare;

        @Override
        public Integer call() throws ConfigException, FilterException {
            Path file = storeOptions.location().keyFile();
            try (Store store = storeOptions.open()) {
                if (prepare) {
                    store.prepareKey();
                    out().println(file + " has a new key. Copy it to every machine, then run 'sluice key rotate'.");
                } else {
                    out().printf(
                                    "Key %d is in use. Back up %s now; every machine on this store needs it.%n",
                                    store.rotateKey(StoreOptions.actor()), file);
                }
            }
            return Main.FINE;
        }
    }
}
