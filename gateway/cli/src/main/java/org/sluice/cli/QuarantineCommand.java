package org.sluice.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sluice.api.FilterException;
import org.sluice.content.worker.WorkerPool;
import org.sluice.core.config.ConfigException;
import org.sluice.core.text.Ids;
import org.sluice.filter.review.ReviewDesk;
import org.sluice.filter.store.Case;
import org.sluice.filter.store.Decision;
import org.sluice.filter.store.Erasure;
import org.sluice.filter.store.PrivateFiles;
import org.sluice.filter.store.Quarantine;
import org.sluice.filter.store.ReviewQueue;
import org.sluice.filter.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "quarantine", description = "Reviews held mail. Works while the gateway runs.")
final class QuarantineCommand extends Subcommand {
    private enum Verb {
        LIST,
        SHOW,
        RELEASE,
        REJECT,
        DELETE,
        PURGE
    }

    @Parameters(
            index = "0",
            paramLabel = "list|show|release|reject|delete|purge",
            description = "What to do. Of reject and delete, only the first tells the sender.")
    private Verb verb = Verb.LIST;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "ID",
            description = "The reference in the list and in the sender's notice.")
    private @Nullable String id;

    @Mixin
    private StoreOptions storeOptions = new StoreOptions();

    @Option(
            names = "--save",
            paramLabel = "FILE",
            description = "With show: also writes the unmasked original. This is audited.")
    private @Nullable Path save;

    @Option(names = "--redacted", description = "With release: sends a copy without the values.")
    private boolean redacted;

    @Option(
            names = "--policies",
            paramLabel = "DIR",
            description = "With --redacted: the policy folder. Default: the one in the settings.")
    private @Nullable Path policies;

    @Option(names = "--comment", paramLabel = "TEXT", description = "With release or reject: words for the sender.")
    private String comment = "";

    @Option(
            names = "--address",
            paramLabel = "A",
            description = "With purge: the address to erase, with its held mail.")
    private String address = "";

    @Option(names = "--keep-audit", description = "With purge: leaves the address in the audit records.")
    private boolean keepAudit;

    @Mixin
    private Output output = new Output();

    @Override
    public Integer call() throws ConfigException, FilterException, IOException {
        checkOptions();
        String reference = requireNonNullElse(id, "").toLowerCase(Locale.ROOT);
        try (Store store = storeOptions.open()) {
            switch (verb) {
                case LIST -> list(store.queue());
                case SHOW -> show(store.quarantine(), reference);
                case RELEASE -> decide(store, reference, redacted ? Decision.RELEASE_REDACTED : Decision.RELEASE);
                case REJECT -> decide(store, reference, Decision.REJECT);
                case DELETE -> decide(store, reference, Decision.DELETE);
                case PURGE -> purge(store.erasure());
            }
        }
        return Main.FINE;
    }

    private void checkOptions() throws ConfigException {
        if ((verb == Verb.LIST || verb == Verb.PURGE) != (id == null)) {
            throw new ConfigException(
                    "quarantine " + Ids.of(verb) + (id == null ? " needs a message's ID" : " takes no ID"));
        }
        onlyWith("--save", save != null, Verb.SHOW);
        onlyWith("--redacted", redacted, Verb.RELEASE);
        onlyWith("--policies", policies != null, Verb.RELEASE);
        onlyWith("--comment", !comment.isEmpty(), Verb.RELEASE, Verb.REJECT);
        onlyWith("--address", !address.isEmpty(), Verb.PURGE);
        onlyWith("--keep-audit", keepAudit, Verb.PURGE);
        if (verb == Verb.PURGE && !address.matches("[^\\s<>]+@[^\\s<>@]+")) {
            throw new ConfigException("quarantine purge needs --address with one mail address");
        }
        if (save != null && Files.exists(save)) {
            throw new ConfigException(save + ": exists already");
        }
    }

    private void onlyWith(String option, boolean given, Verb... verbs) throws ConfigException {
        if (given && !List.of(verbs).contains(verb)) {
            throw new ConfigException(option + " goes with "
                    + Stream.of(verbs)
                            .map(one -> "'quarantine " + Ids.of(one) + "'")
                            .collect(Collectors.joining(" or ")));
        }
    }

    private void list(ReviewQueue queue) throws FilterException {
        if (output.isJson()) {
            queue.forEach(ReviewQueue.Query.ALL, held -> out().print(Output.jsonLine(held)));
            return;
        }
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("ID", "HELD (UTC)", "FROM", "TO", "RULE", "SUBJECT")));
        queue.forEach(ReviewQueue.Query.ALL, held -> {
            String others =
                    held.recipients().size() > 1 ? " +" + (held.recipients().size() - 1) : "";
            rows.add(List.of(
                    held.id(),
                    time(held.time()),
                    sender(held),
                    held.recipients().getFirst() + others,
                    held.leadingRule().ruleName(),
                    held.subject()));
        });
        out().print(rows.size() == 1 ? "No mail is held.\n" : Output.printable(Columns.of("", rows)));
    }

    private void show(Quarantine quarantine, String reference) throws FilterException, IOException {
        Case held = quarantine.get(reference);
        List<List<String>> fields = List.of(
                List.of("ID", held.id()),
                List.of("Held", time(held.time()) + " UTC"),
                List.of("Expires", time(held.terms().expires()) + " UTC"),
                List.of("From", sender(held)),
                List.of("To", String.join(", ", held.recipients())),
                List.of("Subject", held.subject()),
                List.of("Size", "%,d bytes".formatted(held.size())));
        out().print(
                        output.isJson()
                                ? Output.jsonLine(held)
                                : Output.printable(Columns.of("", fields)) + "\n" + RiskReport.of(held.report()));
        if (save != null && !PrivateFiles.create(save, quarantine.download(reference, StoreOptions.actor()))) {
            throw new IOException(save + ": exists already");
        }
    }

    private void decide(Store store, String reference, Decision decision) throws ConfigException, FilterException {
        Config config = storeOptions.config();
        Case held;
        try (WorkerPool workers = config.workers()) {
            held = new ReviewDesk(
                            store.quarantine(),
                            requireNonNullElse(policies, config.policies()),
                            workers,
                            config.domains())
                    .decide(reference, decision, StoreOptions.actor(), comment);
        }
        String sentence = decision.releases()
                ? "Released %s. The gateway sends it to %s.\n"
                : (decision == Decision.REJECT ? "Rejected" : "Deleted") + " %s. It will not reach %s.\n";
        out().print(
                        output.isJson()
                                ? Output.jsonLine(held, Map.of("state", decision.state()))
                                : Output.printable(
                                        sentence.formatted(held.id(), String.join(", ", held.recipients()))));
    }

    private void purge(Erasure erasure) throws FilterException {
        Erasure.Result result = erasure.purge(address, keepAudit, StoreOptions.actor());
        if (output.isJson()) {
            out().print(Output.jsonLine(result));
            return;
        }
        out().printf(
                        "Held messages erased: %,d%nAudit records without the address now: %,d%n",
                        result.messages(), result.auditRecords());
        if (result.leaving() > 0) {
            out().printf(
                            "Still to be sent with the address: %,d. Run this again once a gateway has sent them.%n",
                            result.leaving());
        }
    }

    private static String sender(Case held) {
        return held.sender().isEmpty() ? "<>" : held.sender();
    }

    private static String time(String stored) {
        return DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT)
                .withZone(ZoneOffset.UTC)
                .format(Instant.parse(stored));
    }
}
