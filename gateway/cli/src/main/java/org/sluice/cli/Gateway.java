package org.sluice.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.Closeable;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.ServerSocket;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongSupplier;
import org.sluice.api.IsolatedClassLoader;
import org.sluice.filter.store.PrivateFiles;

/** The bundled James with the plugin in it. James has its own class path: its mail library is not the engine's. */
final class Gateway implements Closeable {
    private static final String RELAY_CLASS = "org.sluice.relay.Relay";
    // The console opens the store too, and two copies of SQLite in one process would not see each other's locks.
    private static final String SQLITE = "org.sqlite.";
    private static final String MAILET_REFUSAL = "Sluice cannot start: ";

    private final IsolatedClassLoader loader;
    private final Object relay;

    /** Starts the gateway; the settings must have a next hop and a local domain. */
    Gateway(Config config) throws IOException {
        requireFree(config.listen());
        TransportSettings.checkFiles(config.transport());
        PrivateFiles.createFolder(config.data());
        System.setProperty(IsolatedClassLoader.ALSO_SHARED, SQLITE);
        this.loader = relayLoader();
        try {
            this.relay = loader.inside(() -> loader.loadClass(RELAY_CLASS)
                    .getConstructor(Map.class, Map.class)
                    .newInstance(jamesSettings(config), mailetParameters(config)));
        } catch (InvocationTargetException e) {
            throw new IOException(explain(requireNonNull(e.getCause()), config), e);
        } catch (ReflectiveOperationException e) {
            throw new IOException("the relay is missing from " + Installation.libraries("relay"), e);
        }
    }

    /** Connects and logs in to the next hop as a delivery would, and sends nothing. */
    static void checkNextHop(Config config) throws IOException {
        TransportSettings.checkFiles(config.transport());
        try (IsolatedClassLoader loader = relayLoader()) {
            loader.inside(() -> loader.loadClass("org.sluice.relay.NextHop")
                    .getMethod("check", Map.class)
                    .invoke(null, clientSettings(config)));
        } catch (InvocationTargetException e) {
            throw new IOException(rootMessage(e), e);
        } catch (ReflectiveOperationException e) {
            throw new IOException("the relay is missing from " + Installation.libraries("relay"), e);
        }
    }

    /** How many messages wait to be judged or delivered; negative once James has stopped. */
    long queued() {
        return ((LongSupplier) relay).getAsLong();
    }

    @Override
    public void close() throws IOException {
        loader.inside(() -> {
            ((Closeable) relay).close();
            return relay;
        });
    }

    static IOException cannotListen(Endpoint endpoint, IOException cause) {
        return new IOException(
                "cannot listen on " + endpoint + ": "
                        + String.valueOf(cause.getMessage()).toLowerCase(Locale.ROOT),
                cause);
    }

    /** James binds last, when it may be delivering mail already. */
    private static void requireFree(Endpoint endpoint) throws IOException {
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(endpoint.socketAddress());
        } catch (IOException e) {
            throw cannotListen(endpoint, e);
        }
    }

    private static Map<String, String> jamesSettings(Config config) {
        Map<String, String> settings = clientSettings(config);
        settings.putAll(Map.of(
                "queue", config.data().resolve("queue").toString(),
                "conf", config.james().toString(),
                "plugin", Installation.libraries("james-3.8").toString(),
                "listen", config.listen().toString(),
                "trustedNetworks", String.join(",", config.trustedNetworks()),
                "maxKilobytes", Integer.toString(config.limits().messageBytes() / 1024),
                "postmaster",
                        "postmaster@" + config.domains().local().getFirst().replace("*.", "")));
        return settings;
    }

    private static Map<String, String> clientSettings(Config config) {
        Map<String, String> settings = new HashMap<>(config.transport());
        settings.put("relay", config.relay().orElseThrow().toString());
        settings.put("hostname", config.hostname());
        return settings;
    }

    private static IsolatedClassLoader relayLoader() throws IOException {
        return new IsolatedClassLoader(
                Installation.libraries("relay"), Gateway.class.getClassLoader(), List.of("org.slf4j.", SQLITE));
    }

    private static Map<String, String> mailetParameters(Config config) {
        Map<String, String> parameters = new HashMap<>(config.filterParameters());
        parameters.put("policies", config.policies().toString());
        parameters.put("data", config.data().toString());
        parameters.put("localDomains", String.join(",", config.domains().local()));
        parameters.put("partnerDomains", String.join(",", config.domains().partner()));
        parameters.put("consoleUrl", config.consoleUrl(config.console()).root());
        return parameters;
    }

    /** James wraps the cause of a failure several times over. */
    private static String rootMessage(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        return requireNonNullElse(cause.getMessage(), cause.toString());
    }

    private static String explain(Throwable failure, Config config) {
        String message = rootMessage(failure);
        if (message.contains("could not be locked")) {
            return "the data folder " + config.data() + " is in use by another gateway";
        }
        return message.startsWith(MAILET_REFUSAL)
                ? message.substring(MAILET_REFUSAL.length())
                : "James cannot start: " + message;
    }
}
