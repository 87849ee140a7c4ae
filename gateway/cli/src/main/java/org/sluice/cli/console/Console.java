package org.sluice.cli.console;

import com.sun.net.httpserver.HttpServer;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.sluice.cli.inspect.ContentInspection;
import org.sluice.cli.inspect.InspectEndpoint;
import org.sluice.content.worker.WorkerPool;
import org.sluice.core.config.ConfigException;
import org.sluice.core.config.TextFile;
import org.sluice.filter.judge.Domains;
import org.sluice.filter.review.ReviewDesk;
import org.sluice.filter.store.Store;

/** The console's HTTP server. It binds at once, and answers only health checks until it is given its store. */
public final class Console implements Closeable {
    private static final int SHORTEST_TOKEN = 16;

    private final Options options;
    private final HttpServer server;
    private final Monitoring monitoring;
    private final Router router;

    /**
     * How the console runs. It closes the workers.
     *
     * @param secure whether people reach it over HTTPS, so that its cookies may go nowhere else
     */
    public record Options(
            Path data,
            Path policies,
            Domains domains,
            WorkerPool workers,
            boolean secure,
            @Nullable Path inspectTokenFile,
            @Nullable Path metricsTokenFile) {}

    public Console(InetSocketAddress address, Options options) throws ConfigException, IOException {
        this.options = options;
        String inspectToken = token("inspect_token_file", options.inspectTokenFile);
        this.monitoring = new Monitoring(options.data, token("metrics_token_file", options.metricsTokenFile));
        this.router = new Router(monitoring, options.secure);
        // The JDK's server takes its limits only so. Without them a client could keep connections for ever.
        System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "300");
        System.getProperties().putIfAbsent("jdk.httpserver.maxConnections", "500");
        System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
        this.server = HttpServer.create(address, 0);
        server.createContext("/", router);
        if (inspectToken != null) {
            server.createContext(
                    "/v2/",
                    new InspectEndpoint(
                            new ContentInspection(options.workers.limits(), options.workers), inspectToken));
        }
        // SQLite and bcrypt would keep a virtual thread's carrier from the health checks.
        server.setExecutor(Executors.newCachedThreadPool(
                Thread.ofPlatform().name("sluice-console").daemon().factory()));
        server.start();
    }

    /** Begins to serve pages. {@code queued} counts the relay's mail, negative once it has stopped; null without one. */
    public void open(Store store, @Nullable LongSupplier queued) {
        router.open(store, new ReviewDesk(store.quarantine(), options.policies, options.workers, options.domains));
        monitoring.watch(store, queued);
    }

    int port() {
        return server.getAddress().getPort();
    }

    List<Route> routes() {
        return router.routes();
    }

    private static @Nullable String token(String setting, @Nullable Path file) throws ConfigException {
        if (file == null) {
            return null;
        }
        String token = TextFile.read(file).strip();
        if (token.length() < SHORTEST_TOKEN || !token.matches("[!-~]+")) {
            throw new ConfigException(setting + ": " + file + " must hold one token of at least " + SHORTEST_TOKEN
                    + " ASCII characters, without spaces");
        }
        return token;
    }

    @Override
    public void close() {
        server.stop(0);
        options.workers.close();
    }
}
