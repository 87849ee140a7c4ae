package org.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.sluice.api.FilterException;
import org.sluice.core.config.ConfigException;
import org.sluice.core.text.Ids;
import org.sluice.filter.store.Reviewer;
import org.sluice.filter.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "reviewer",
        description = "Adds, removes and lists the people who can sign in to the console.",
        subcommands = {ReviewerCommand.Add.class, ReviewerCommand.Remove.class, ReviewerCommand.Show.class})
final class ReviewerCommand {
    private ReviewerCommand() {}

    @Command(name = "add", description = "Adds a reviewer. The password is asked for, or read from standard input.")
    static final class Add extends Subcommand {
        @Mixin
        private StoreOptions storeOptions = new StoreOptions();

        @Parameters(paramLabel = "NAME", description = "What they sign in with, and what the audit records call them.")
        private String name = "";

        @Option(names = "--email", paramLabel = "A", description = "Where digests of waiting mail go.")
        private String email = "";

        @Option(
                names = "--role",
                paramLabel = "reviewer|auditor",
                description = "An auditor can look, but not reveal or decide. Default: reviewer.")
        private Reviewer.Role role = Reviewer.Role.REVIEWER;

        @Option(names = "--replace", description = "Replaces the account of this name: its password, role and address.")
        private boolean replace;

        @Override
        public Integer call() throws ConfigException, FilterException, IOException {
            Reviewer reviewer = new Reviewer(name.toLowerCase(Locale.ROOT), role, email);
            try (Store store = storeOptions.open()) {
                store.reviewers().add(reviewer, password(), replace, StoreOptions.actor());
            }
            out().println("Added " + reviewer.name() + " as " + Ids.of(role) + ".");
            return Main.FINE;
        }

        /** Never an option, which other users could read in the list of processes. */
        @SuppressWarnings("SystemConsoleNull")
        private static String password() throws ConfigException, IOException {
            // Otherwise Java 22 to 24 give a console for piped input too.
            System.setProperty("jdk.console", "java.base");
            java.io.Console terminal = System.console();
            if (terminal == null) {
                return requireNonNullElse(new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine(), "");
            }
            char[] first = terminal.readPassword("Password: ");
            if (first == null || !Arrays.equals(first, terminal.readPassword("Again: "))) {
                throw new ConfigException("the two passwords differ");
            }
            return new String(first);
        }
    }

    @Command(name = "remove", description = "Removes a reviewer, and ends their sessions.")
    static final class Remove extends Subcommand {
        @Mixin
        private StoreOptions storeOptions = new StoreOptions();

        @Parameters(paramLabel = "NAME", description = "As in 'reviewer list'.")
        private String name = "";

        @Override
        public Integer call() throws ConfigException, FilterException {
            try (Store store = storeOptions.open()) {
                store.reviewers().remove(name.toLowerCase(Locale.ROOT), StoreOptions.actor());
            }
            out().println("Removed " + name + ".");
            return Main.FINE;
        }
    }

    @Command(name = "list", description = "Lists the reviewers.")
    static final class Show extends Subcommand {
        @Mixin
        private StoreOptions storeOptions = new StoreOptions();

        @Override
        public Integer call() throws ConfigException, FilterException {
            List<List<String>> rows = new ArrayList<>(List.of(List.of("NAME", "ROLE", "EMAIL")));
            try (Store store = storeOptions.open()) {
                store.reviewers().list().forEach(one -> rows.add(List.of(one.name(), Ids.of(one.role()), one.email())));
            }
            out().print(rows.size() == 1 ? "There are no reviewers.\n" : Output.printable(Columns.of("", rows)));
            return Main.FINE;
        }
    }
}
