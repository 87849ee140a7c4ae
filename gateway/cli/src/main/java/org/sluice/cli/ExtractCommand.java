package org.sluice.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.sluice.content.Content;
import org.sluice.content.worker.WorkerPool;
import org.sluice.core.config.ConfigException;
import org.sluice.core.text.Ids;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "extract", description = "Prints the text that the scanners see, unmasked.")
final class ExtractCommand extends Subcommand {
    @Mixin
    private ConfigOption settings = new ConfigOption();

    @Mixin
    private Output output = new Output();

    @Parameters(paramLabel = "PATH", arity = "1..*", description = "A file, a folder, or - for standard input.")
    private List<Path> paths = new ArrayList<>();

    private record Text(String part, String text) {}

    private record Gap(String part, String reason) {}

    private record Extracted(String source, List<Text> parts, List<Gap> unscanned) {}

    @Override
    public Integer call() throws ConfigException, IOException {
        Inputs inputs = new Inputs(paths, settings.config().limits());
        try (WorkerPool workers = settings.config().workers()) {
            return new Batch(out(), err()).run(inputs, input -> extract(input, workers))
                    ? Main.FINE
                    : Main.COULD_NOT_RUN;
        }
    }

    private String extract(Inputs.Input input, WorkerPool workers) {
        Content content = input.fileName().isEmpty()
                ? Content.ofMessage(input.bytes().copy(), workers.limits(), workers)
                : Content.ofFile(input.fileName(), input.bytes().copy(), workers.limits(), workers);
        if (output.isJson()) {
            return Output.jsonLine(new Extracted(
                    input.source(),
                    content.parts().stream()
                            .map(part -> new Text(part.name(), part.text()))
                            .toList(),
                    content.unscanned().stream()
                            .map(gap -> new Gap(gap.part(), Ids.of(gap.reason())))
                            .toList()));
        }
        StringBuilder text = new StringBuilder("=== " + input.source() + "\n");
        content.parts()
                .forEach(part -> text.append("--- ")
                        .append(part.name())
                        .append('\n')
                        .append(part.text().strip())
                        .append('\n'));
        content.unscanned()
                .forEach(gap -> text.append("--- not read: ")
                        .append(gap.part())
                        .append(' ')
                        .append(gap.reason().phrase())
                        .append('\n'));
        return Output.printable(text.toString());
    }
}
