package org.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.sluice.cli.inspect.ContentInspection;
import org.sluice.content.worker.WorkerPool;
import org.sluice.core.config.ConfigException;
import org.sluice.core.config.TextFile;
import org.sluice.core.inspect.InvalidRequestException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "inspect", description = "Answers a Google content:inspect request in its JSON response format.")
final class InspectCommand extends Subcommand {
    @Mixin
    private ConfigOption settings = new ConfigOption();

    @Parameters(paramLabel = "REQUEST.json", description = "The request, or - for standard input.")
    private @Nullable Path request;

    @Override
    public Integer call() throws ConfigException, IOException {
        Path file = requireNonNull(request);
        String json = file.toString().equals("-") ? new String(System.in.readAllBytes(), UTF_8) : TextFile.read(file);
        try (WorkerPool workers = settings.config().workers()) {
            out().println(new ContentInspection(workers.limits(), workers).answer(json));
            return Main.FINE;
        } catch (InvalidRequestException e) {
            throw new ConfigException(file + ": " + e.getMessage());
        }
    }
}
