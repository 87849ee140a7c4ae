package org.sluice.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sluice.api.FilterException;
import org.sluice.filter.store.Logins;
import org.sluice.filter.store.Reviewer;

class LoginsTest extends StoreFixture {
    private static final String PASSWORD = "correct horse battery";
    private static final Reviewer AL = new Reviewer("al", Reviewer.Role.AUDITOR, "");

    @Test
    void endsASessionWithItsAccountOrItsTime() throws Exception {
        store.reviewers().add(AL, PASSWORD, false, "admin");
        String token = ((Logins.Attempt.Accepted) signIn("al", PASSWORD)).token();
        assertThat(store.logins().reviewerOf(token)).contains(AL);
        assertThat(query("SELECT password FROM reviewer UNION SELECT id FROM login_session")
                        .toString())
                .doesNotContain(PASSWORD, token.substring(0, 32));

        query("UPDATE reviewer SET role = 'reviewer'");
        assertThat(store.logins().reviewerOf(token)).isEmpty();
        assertThat(signIn("al", PASSWORD)).isInstanceOf(Logins.Attempt.Wrong.class);
        query("UPDATE reviewer SET role = 'auditor'");
        for (String column : List.of("used", "started")) {
            query("UPDATE login_session SET " + column + " = '2001'");
            assertThat(store.logins().reviewerOf(token)).isEmpty();
            query("UPDATE login_session SET " + column + " = '2999'");
            assertThat(store.logins().reviewerOf(token)).isPresent();
        }
        store.reviewers().remove("al", "admin");
        assertThat(store.logins().reviewerOf(token)).isEmpty();
        assertThat(events())
                .containsExactly("reviewer_add admin", "login al", "login_failed al", "reviewer_remove admin");
    }

    @Test
    void locksANameOutAfterFiveWrongPasswords() throws Exception {
        store.reviewers().add(AL, PASSWORD, false, "admin");
        for (int attempt = 0; attempt < 5; attempt++) {
            assertThat(signIn("al", "guess " + attempt)).isInstanceOf(Logins.Attempt.Wrong.class);
        }
        assertThat(signIn("al", PASSWORD)).isInstanceOf(Logins.Attempt.LockedOut.class);
        assertThat(signIn("nobody", PASSWORD)).isInstanceOf(Logins.Attempt.Wrong.class);

        query("UPDATE login_attempt SET time = '2001'");
        assertThat(signIn("al", PASSWORD)).isInstanceOf(Logins.Attempt.Accepted.class);
    }

    private Logins.Attempt signIn(String name, String password) throws FilterException {
        return store.logins().signIn(name, password, "127.0.0.1");
    }
}
