package org.sluice.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sluice.api.FilterException;
import org.sluice.core.config.ConfigException;
import org.sluice.core.text.Ids;
import org.sluice.filter.store.Case;
import org.sluice.filter.store.PrivateFiles;
import org.sluice.filter.store.Quarantine;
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
        DELETE
    }

    @Parameters(index = "0", paramLabel = "list|show|release|delete", description = "What to do.")
    private Verb verb = Verb.LIST;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "ID",
            description = "The reference in the list and in the sender's notice.")
    private @Nullable String id;

    @Option(names = "--data", paramLabel = "DIR", description = "The data folder. Default: the one in the settings.")
    private @Nullable Path data;

    @Option(names = "--config", paramLabel = "FILE", description = "The settings. Default: conf/sluice.toml.")
    private @Nullable Path config;

    @Option(
            names = "--save",
            paramLabel = "FILE",
            description = "With show: also writes the unmasked original. This is audited.")
    private @Nullable Path save;

    @Mixin
    private Output output = new Output();

    @Override
    public Integer call() throws ConfigException, FilterException, IOException {
        if ((verb == Verb.LIST) != (id == null)) {
            throw new ConfigException(
                    "quarantine " + Ids.of(verb) + (id == null ? " needs a message's ID" : " takes no ID"));
        }
        if (save != null && verb != Verb.SHOW) {
            throw new ConfigException("--save goes with 'quarantine show'");
        }
        Quarantine quarantine =
                Store.open(data != null ? data : Config.load(config).data()).quarantine();
        String reference = requireNonNullElse(id, "").toLowerCase(Locale.ROOT);
        String actor = System.getProperty("user.name");
        out().print(
                        switch (verb) {
                            case LIST -> list(quarantine.list());
                            case SHOW -> show(quarantine.get(reference));
                            case RELEASE ->
                                done(
                                        quarantine.release(reference, actor),
                                        "released",
                                        "Released %s. The gateway sends it to %s.\n");
                            case DELETE ->
                                done(
                                        quarantine.delete(reference, actor),
                                        "deleted",
                                        "Deleted %s. It will not reach %s.\n");
                        });
        if (save != null && !PrivateFiles.create(save, quarantine.reveal(reference, actor))) {
            throw new IOException(save + ": exists already");
        }
        return Main.FINE;
    }

    private String list(List<Case> cases) {
        if (output.isJson()) {
            return cases.stream().map(Output::jsonLine).collect(Collectors.joining());
        }
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("ID", "HELD (UTC)", "FROM", "TO", "RULE", "SUBJECT")));
        for (Case held : cases) {
            String others =
                    held.recipients().size() > 1 ? " +" + (held.recipients().size() - 1) : "";
            rows.add(List.of(
                    held.id(),
                    time(held),
                    sender(held),
                    held.recipients().getFirst() + others,
                    held.report().ruleNames().getFirst(),
                    held.subject()));
        }
        return cases.isEmpty() ? "No mail is held.\n" : Output.printable(Columns.of("", rows));
    }

    private String show(Case held) {
        if (output.isJson()) {
            return Output.jsonLine(held);
        }
        return Output.printable(Columns.of(
                        "",
                        List.of(
                                List.of("ID", held.id()),
                                List.of("Held", time(held) + " UTC"),
                                List.of("From", sender(held)),
                                List.of("To", String.join(", ", held.recipients())),
                                List.of("Subject", held.subject()),
                                List.of("Size", "%,d bytes".formatted(held.size())))))
                + "\n" + RiskReport.of(held.report());
    }

    private String done(Case held, String state, String sentence) {
        return output.isJson()
                ? Output.jsonLine(held, Map.of("state", state))
                : Output.printable(sentence.formatted(held.id(), String.join(", ", held.recipients())));
    }

    private static String sender(Case held) {
        return held.sender().isEmpty() ? "<>" : held.sender();
    }

    private static String time(Case held) {
        return DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT)
                .withZone(ZoneOffset.UTC)
                .format(Instant.parse(held.time()));
    }
}
