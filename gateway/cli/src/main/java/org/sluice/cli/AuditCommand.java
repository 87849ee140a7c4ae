package org.sluice.cli;

import java.io.IOException;
import org.sluice.api.FilterException;
import org.sluice.core.config.ConfigException;
import org.sluice.filter.store.AuditCheck;
import org.sluice.filter.store.AuditFormat;
import org.sluice.filter.store.AuditQuery;
import org.sluice.filter.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "audit",
        description = "Checks and exports the audit records.",
        subcommands = {AuditCommand.Verify.class, AuditCommand.Export.class})
final class AuditCommand {
    private AuditCommand() {}

    @Command(name = "verify", description = "Finds records that were edited or removed. Exits with 1 if there are any.")
    static final class Verify extends Subcommand {
        @Mixin
        private StoreOptions storeOptions = new StoreOptions();

        @Option(
                names = "--expect",
                paramLabel = "N:HASH",
                description = "The last record of an earlier check, which must still be there.")
        private String expected = "";

        @Mixin
        private Output output = new Output();

        @Override
        public Integer call() throws ConfigException, FilterException {
            if (!expected.matches("|\\d+:[0-9a-f]{64}")) {
                throw new ConfigException("--expect takes a record's number and hash, as 'audit verify' prints them");
            }
            AuditCheck check;
            try (Store store = storeOptions.open()) {
                check = store.audit().verify(expected);
            }
            if (output.isJson()) {
                out().print(Output.jsonLine(check));
            } else if (check.problems().isEmpty()) {
                out().printf(
                                "The chain is whole: %,d records.%s%n",
                                check.records(), check.last().isEmpty() ? "" : " The last is " + check.last());
            } else {
                out().println("The chain is BROKEN:");
                check.problems().forEach(problem -> out().println("  " + problem));
            }
            return check.problems().isEmpty() ? Main.FINE : Main.FOUND;
        }
    }

    @Command(name = "export", description = "Prints records, oldest first. This is audited.")
    static final class Export extends Subcommand {
        @Mixin
        private StoreOptions storeOptions = new StoreOptions();

        @Option(names = "--format", paramLabel = "jsonl|csv", description = "Default: jsonl.")
        private AuditFormat format = AuditFormat.JSONL;

        @Option(names = "--from", paramLabel = "DAY", description = "The first day, in UTC, as 2026-03-01.")
        private String from = "";

        @Option(names = "--to", paramLabel = "DAY", description = "The last day.")
        private String to = "";

        @Option(names = "--policy", paramLabel = "NAME", description = "Only mail that broke this policy.")
        private String policy = "";

        @Option(names = "--sender", paramLabel = "A", description = "Only mail from this address.")
        private String sender = "";

        @Option(names = "--event", paramLabel = "EVENT", description = "Only this event, such as release.")
        private String event = "";

        @Option(names = "--reference", paramLabel = "ID", description = "Only this message.")
        private String reference = "";

        @Override
        public Integer call() throws ConfigException, FilterException, IOException {
            try (Store store = storeOptions.open()) {
                long records = store.audit()
                        .export(
                                new AuditQuery(from, to, policy, sender, event, reference),
                                format,
                                StoreOptions.actor(),
                                this::out);
                if (out().checkError()) {
                    throw new IOException("cannot write to standard output");
                }
                err().printf("%,d records%n", records);
            }
            return Main.FINE;
        }
    }
}
