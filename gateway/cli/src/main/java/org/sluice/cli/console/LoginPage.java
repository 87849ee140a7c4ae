package org.sluice.cli.console;

import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.regex.Pattern;
import org.sluice.api.FilterException;
import org.sluice.filter.store.Logins;
import org.sluice.filter.store.Store;

/** Signing in and out. */
final class LoginPage {
    // The form's token rests on this cookie, so that another site cannot sign someone in to its own account.
    private static final String BEFORE_SESSION = "sluice_login";
    private static final Pattern OWN_PAGE = Pattern.compile("/(?!/)[\\w/?=&%.+*-]*");

    private final Store store;
    // Hashing shares the mail server's cores, and this also bounds guessing across many names.
    private final Semaphore hashing = new Semaphore(1, true);

    LoginPage(Store store) {
        this.store = store;
    }

    void show(Visit visit) throws FilterException, IOException {
        show(visit, 200, "");
    }

    void signIn(Visit visit) throws FilterException, IOException {
        visit.requireFormToken(visit.cookie(BEFORE_SESSION));
        Form form = visit.form();
        Logins.Attempt attempt;
        hashing.acquireUninterruptibly();
        try {
            attempt = store.logins()
                    .signIn(
                            form.get("name").toLowerCase(Locale.ROOT),
                            form.exact("password"),
                            visit.client().getHostAddress());
        } finally {
            hashing.release();
        }
        switch (attempt) {
            case Logins.Attempt.Accepted accepted -> {
                visit.setCookie(Visit.SESSION, accepted.token());
                visit.redirect(OWN_PAGE.matcher(form.get("next")).matches() ? form.get("next") : "/");
            }
            case Logins.Attempt.Wrong wrong -> show(visit, 403, "The name or the password is wrong.");
            case Logins.Attempt.LockedOut locked ->
                show(visit, 429, "Too many attempts. Try again in " + Logins.LOCKOUT.toMinutes() + " minutes.");
        }
    }

    void signOut(Visit visit) throws FilterException, IOException {
        store.logins().signOut(visit.cookie(Visit.SESSION));
        visit.setCookie(Visit.SESSION, "");
        visit.redirect("/login");
    }

    private void show(Visit visit, int status, String problem) throws FilterException, IOException {
        String cookie = visit.cookie(BEFORE_SESSION);
        if (cookie.isEmpty()) {
            cookie = UUID.randomUUID().toString();
            visit.setCookie(BEFORE_SESSION, cookie);
        }
        visit.show(
                status,
                "login",
                "Sign in",
                Map.of(
                        "token", Visit.formToken(cookie),
                        "next", visit.form().get("next"),
                        "name", visit.form().get("name"),
                        "problem", problem,
                        "noReviewers", store.reviewers().list().isEmpty()));
    }
}
