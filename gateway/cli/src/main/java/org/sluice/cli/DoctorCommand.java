package org.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.sluice.api.FilterException;
import org.sluice.content.Content;
import org.sluice.content.worker.Ocr;
import org.sluice.content.worker.WorkerPool;
import org.sluice.core.config.ConfigException;
import org.sluice.core.config.PolicyFolder;
import org.sluice.core.policy.Policy;
import org.sluice.core.policy.PolicySet;
import org.sluice.core.text.Ids;
import org.sluice.core.text.Pictured;
import org.sluice.filter.store.PrivateFiles;
import org.sluice.filter.store.Store;
import org.sluice.filter.store.StoreLocation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "doctor",
        description =
                "Checks what the gateway needs, and says how to mend what is wrong. It changes nothing and sends no"
                        + " mail.")
final class DoctorCommand extends Subcommand {
    @Mixin
    private GatewayOptions options = new GatewayOptions();

    private enum State {
        OK,
        NOTE,
        FAIL
    }

    private record Result(State state, String text) {}

    private interface Check {
        Result run() throws ConfigException, FilterException, IOException;
    }

    @Override
    public Integer call() {
        Config config;
        try {
            config = options.settings();
        } catch (ConfigException e) {
            print("settings", new Result(State.FAIL, e.getMessage() + "\nMend these, and run this again."));
            return Main.FOUND;
        }
        List<Boolean> passed = List.of(
                check(
                        "java",
                        () -> new Result(
                                State.OK, Runtime.version().feature() + " at " + System.getProperty("java.home")),
                        ""),
                check("ocr", () -> ocr(config), ""),
                check("faces", DoctorCommand::faces, ""),
                check(
                        "workers",
                        () -> workers(config),
                        "Check 'worker_heap' under [limits], and that the temporary folder can be written."),
                check("policies", () -> policies(config), "'sluice check' lists every mistake."),
                check(
                        "store",
                        () -> store(config),
                        "Run this as the gateway's user. Check 'database', and restore a lost key file from its"
                                + " backup."),
                check(
                        "next hop",
                        () -> nextHop(config),
                        "Check 'relay', the 'relay_' settings beside it, and any firewall on the way."));
        return passed.contains(false) ? Main.FOUND : Main.FINE;
    }

    private boolean check(String name, Check check, String advice) {
        Result result;
        try {
            result = check.run();
        } catch (ConfigException | FilterException e) {
            result = new Result(State.FAIL, e.getMessage() + "\n" + advice);
        } catch (IOException e) {
            result = new Result(State.FAIL, PrivateFiles.describe(e) + "\n" + advice);
        }
        print(name, result);
        return result.state != State.FAIL;
    }

    private void print(String name, Result result) {
        String start = "%-5s %-9s ".formatted(Ids.of(result.state), name);
        out().println(start + Output.printable(result.text.strip()).replace("\n", "\n" + " ".repeat(start.length())));
        out().flush();
    }

    private static Result ocr(Config config) {
        if (!Ocr.isInstalled()) {
            return new Result(
                    State.NOTE,
                    "Tesseract is not installed, so mail with pictures is tagged as not fully read.\n"
                            + "Install it (Debian: tesseract-ocr).");
        }
        String languages = config.limits().ocrLanguages();
        return Ocr.languages().containsAll(List.of(languages.split("\\+", -1)))
                ? new Result(State.OK, "Tesseract reads " + languages)
                : new Result(
                        State.FAIL,
                        "Tesseract does not run, or lacks the language " + languages
                                + ".\nInstall it (Debian: tesseract-ocr-" + languages + ").");
    }

    private static Result faces() {
        return Pictured.FACE
                .cascade()
                .map(file -> new Result(State.OK, "detectors in " + file.getParent()))
                .orElse(new Result(
                        State.NOTE,
                        "Faces and number plates are not detected. No shipped policy needs them.\n"
                                + "To have them, install OpenCV's cascades (Debian: opencv-data)."));
    }

    private static Result workers(Config config) throws IOException {
        try (WorkerPool workers = config.workers()) {
            Content content = Content.ofFile("test.rtf", "{\\rtf1 test}".getBytes(UTF_8), workers.limits(), workers);
            if (!content.unscanned().isEmpty()) {
                throw new IOException("a test document "
                        + content.unscanned().getFirst().reason().phrase());
            }
        }
        return new Result(State.OK, "a test document was read");
    }

    private static Result policies(Config config) throws ConfigException {
        PolicySet policies = PolicyFolder.load(config.policies());
        return new Result(
                State.OK,
                policies.policies().stream()
                        .map(Policy::name)
                        .limit(policies.policies().size() - 1L)
                        .collect(Collectors.joining(", ", "", " from " + config.policies())));
    }

    private static Result store(Config config) throws FilterException, IOException {
        Path existing = config.data().toAbsolutePath();
        while (!Files.exists(existing)) {
            existing = requireNonNull(existing.getParent());
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            return new Result(
                    State.FAIL,
                    existing
                            + " is not a folder that this user can write.\n"
                            + "Give it to the gateway's user, or set 'data' to another.");
        }
        StoreLocation location = config.store(config.data());
        return new Result(
                State.OK,
                Store.check(location)
                        .map(found -> "the database %s can be written, and the key %s fits it"
                                .formatted(location, location.keyFile()))
                        .orElse("the first start will set up the database %s and make the key %s"
                                .formatted(location, location.keyFile())));
    }

    private static Result nextHop(Config config) throws ConfigException, IOException {
        if (config.relay().isEmpty()) {
            return new Result(
                    State.NOTE,
                    "None is set. The mailet needs none; for the gateway, set 'relay' and 'local_domains'.");
        }
        GatewayOptions.requireComplete(config);
        try {
            Gateway.checkNextHop(config);
        } catch (IOException e) {
            throw new IOException(config.relay().get() + ": " + PrivateFiles.describe(e), e);
        }
        return new Result(
                State.OK,
                config.relay().get() + " answers"
                        + (config.transport().containsKey("relayUser") ? " and takes the login" : ""));
    }
}
