package org.sluice.cli.console;

import static java.util.Objects.requireNonNull;
import static org.sluice.cli.console.Route.Access.ANYONE;
import static org.sluice.cli.console.Route.Access.MONITOR;
import static org.sluice.cli.console.Route.Access.REVIEWER;
import static org.sluice.cli.console.Route.Access.SENDER;
import static org.sluice.cli.console.Route.Access.SIGNED_IN;
import static org.sluice.cli.console.Route.get;
import static org.sluice.cli.console.Route.post;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sluice.api.FilterException;
import org.sluice.filter.judge.Faults;
import org.sluice.filter.review.ReviewDesk;
import org.sluice.filter.store.Logins;
import org.sluice.filter.store.Refusal;
import org.sluice.filter.store.Reviewer;
import org.sluice.filter.store.Store;

/** Lists every route, and lets a request reach one only with the right that it needs. */
final class Router implements HttpHandler {
    private static final Logger LOG = LoggerFactory.getLogger(Router.class);

    private final Monitoring monitoring;
    private final boolean secure;
    private volatile List<Route> routes;
    private volatile @Nullable Logins logins;

    Router(Monitoring monitoring, boolean secure) {
        this.monitoring = monitoring;
        this.secure = secure;
        this.routes = List.of(
                get("/assets/*", ANYONE, Views::asset),
                get("/health", ANYONE, monitoring::health),
                get("/health/ready", ANYONE, monitoring::health),
                get("/health/live", ANYONE, monitoring::live),
                get("/health/policies", MONITOR, monitoring::policies),
                get("/metrics", MONITOR, monitoring::metrics));
    }

    void open(Store store, ReviewDesk review) {
        LoginPage login = new LoginPage(store);
        QueuePage queue = new QueuePage(store.queue(), review);
        MessagePage message = new MessagePage(store, review);
        AuditPage audit = new AuditPage(store.audit());
        TrialPage trial = new TrialPage(review);
        SenderPage sender = new SenderPage(store, review);
        logins = store.logins();
        routes = Stream.concat(
                        routes.stream(),
                        Stream.of(
                                get("/login", ANYONE, login::show),
                                post("/login", ANYONE, login::signIn),
                                post("/logout", SIGNED_IN, login::signOut),
                                get("/", SIGNED_IN, queue::show),
                                post("/decide", REVIEWER, queue::decide),
                                get("/messages/*", SIGNED_IN, message::show),
                                post("/messages/*/reveal", REVIEWER, message::reveal),
                                post("/messages/*/download", REVIEWER, message::download),
                                post("/messages/*/decide", REVIEWER, message::decide),
                                get("/overview", SIGNED_IN, new OverviewPage(store)::show),
                                get("/audit", SIGNED_IN, audit::show),
                                post("/audit/export", SIGNED_IN, audit::export),
                                get("/try", REVIEWER, trial::show),
                                post("/try", REVIEWER, trial::judge),
                                get("/sender/*", SENDER, sender::show),
                                post("/sender/*", SENDER, sender::decide)))
                .toList();
    }

    List<Route> routes() {
        return routes;
    }

    @Override
    public void handle(HttpExchange exchange) throws IOException {
        Visit visit = new Visit(exchange, secure);
        try {
            dispatch(visit);
        } catch (Denial denial) {
            visit.fail(denial.status, denial.title, String.valueOf(denial.getMessage()));
        } catch (Refusal refusal) {
            visit.fail(409, "That could not be done", Wording.sentence(refusal));
        } catch (FilterException e) {
            LOG.warn("The console cannot use the store: {}", e.getMessage());
            visit.fail(503, "The store is not available", "Try again in a moment. The server's log has the cause.");
        } catch (RuntimeException | VirtualMachineError fault) {
            Faults.log("The console met a fault", fault);
            visit.fail(500, "Something went wrong", "Sluice met a fault. The server's log says where.");
        }
        // Not after an exception: closing would end a download that was cut short as if it were whole.
        exchange.close();
    }

    private void dispatch(Visit visit) throws FilterException, IOException {
        List<Route> here =
                routes.stream().filter(route -> route.covers(visit.path())).toList();
        if (here.isEmpty()) {
            throw logins == null
                    ? new Denial(503, "Sluice is starting", "Try again in a moment.")
                    : new Denial(404, "No such page", "Check the address.");
        }
        Route route = here.stream()
                .filter(one -> one.method().equals(visit.method()))
                .findFirst()
                .orElse(null);
        if (route == null) {
            visit.setHeader("Allow", here.stream().map(Route::method).collect(Collectors.joining(", ")));
            throw new Denial(405, "That does not work here", "Go back, and use the page's own buttons.");
        }
        if (visit.isPost() && !Set.of("", "same-origin", "none").contains(visit.header("Sec-Fetch-Site"))) {
            throw new Denial(403, "Refused", "That form came from another site.");
        }
        if (admits(route.access(), visit)) {
            route.handler().answer(visit);
        } else {
            visit.redirect(
                    visit.isPost() || visit.target().equals("/")
                            ? "/login"
                            : Visit.url("/login", Map.of("next", visit.target())));
        }
    }

    /** Returns false for someone who should sign in first. */
    private boolean admits(Route.Access access, Visit visit) throws FilterException, IOException {
        if (access == MONITOR && !monitoring.admits(visit)) {
            visit.setHeader("WWW-Authenticate", "Bearer");
            throw new Denial(401, "Refused", "This needs the metrics token.");
        }
        if (access != SIGNED_IN && access != REVIEWER) {
            return true;
        }
        Optional<Reviewer> reviewer = requireNonNull(logins).reviewerOf(visit.cookie(Visit.SESSION));
        if (reviewer.isEmpty()) {
            return false;
        }
        visit.signedInAs(reviewer.get());
        if (access == REVIEWER && !visit.mayDecide()) {
            throw new Denial(
                    403, "Only for reviewers", "An auditor can look, but cannot reveal values or decide on mail.");
        }
        if (visit.isPost()) {
            visit.requireFormToken(visit.cookie(Visit.SESSION));
        }
        return true;
    }
}
