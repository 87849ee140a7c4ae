package org.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.mail.Multipart;
import jakarta.mail.internet.MimeMessage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.sluice.filter.store.AuditQuery;

/** Reviewers and senders in a real browser, on the console of a gateway that mail reaches over SMTP. */
class BrowserIT {
    private static final String MARKUP = "<img src=x onerror=alert(1)><script>document.title='run'</script>\"'{{user}}";

    @TempDir
    static Path folder;

    private static Browser browser;
    private static Cluster cluster;
    private static Cluster.Node gateway;

    @BeforeAll
    static void start() throws Exception {
        browser = new Browser(folder.resolve("profile"));
        cluster = Cluster.shared();
        gateway = cluster.nodes.getFirst().running();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void meetsItsOwnSecurityPolicyAndSignsOut() {
        assertThat(browser.driver.manage().logs().get("browser").getAll())
                .noneMatch(line -> line.getMessage().matches("(?s).*(Security Policy|Uncaught).*"));
        browser.driver.manage().deleteAllCookies();
    }

    @Test
    void signsInReviewsAndReleasesByKeyboardAndShowsMarkupAsText() throws Exception {
        String headers = "Subject: " + MARKUP + "\nContent-Disposition: attachment; filename=\"<i>notes.txt\"";
        gateway.hold(headers, "markup@outside.test");
        open("/?q=markup");
        browser.find("[name=name]").sendKeys("rita", Keys.TAB, "not the password", Keys.ENTER);
        browser.awaitText("The name or the password is wrong");
        browser.find("[name=password]").sendKeys(Cluster.PASSWORD, Keys.ENTER);

        assertThat(browser.awaitText("1 message found")).contains(MARKUP);
        assertInert();
        browser.tabTo("a.subject");
        browser.type(Keys.ENTER);
        assertThat(browser.awaitText("Why it was held")).contains(MARKUP, "<i>notes.txt", "Patient **** *********");
        assertThat(browser.driver.getPageSource()).doesNotContain("Whitfield");
        assertInert();
        browser.tabTo("#reveal");
        browser.type(Keys.ENTER);
        browser.awaitText("Dana Whitfield");
        browser.tabTo("[value=release]");
        browser.type(Keys.ENTER);

        browser.awaitText("Released 1 message.");
        assertThat(cluster.awaitMail("markup@outside.test", 1).getFirst().getSubject())
                .isEqualTo(MARKUP);
        open("/audit");
        assertThat(browser.awaitText("reveal")).contains(MARKUP, "by rita").doesNotContain("Whitfield");
        assertInert();
    }

    @Test
    void rejectsSeveralAtOnceAndTriesAFileOnANarrowScreen() throws Exception {
        gateway.hold("Subject: One", "bulk1@outside.test");
        gateway.hold("Subject: Two", "bulk2@outside.test");
        browser.driver.manage().window().setSize(new Dimension(390, 800));
        open("/?q=bulk");
        browser.find("[name=name]").sendKeys("rita", Keys.TAB, Cluster.PASSWORD, Keys.ENTER);
        browser.awaitText("2 messages found");

        browser.find("#all").click();
        // Enter must not press the first button, which is Release.
        browser.find("[name=comment]").sendKeys("Use the portal", Keys.ENTER);
        browser.find("[value=reject]").click();

        browser.awaitText("Rejected 2 messages.");
        List<String> notices = new ArrayList<>();
        for (MimeMessage notice : cluster.awaitMail("to-bulk2@corp.test", 2)) {
            notices.add(plainText(notice));
        }
        assertThat(notices).anyMatch(text -> text.contains("The reviewer wrote: Use the portal"));
        open("/try");
        browser.find("[type=file]")
                .sendKeys(Files.writeString(folder.resolve("<i>Grüße.csv"), "Name,SSN\nAnn Lee,536-90-4399\n")
                        .toString());
        browser.find("#judge").click();
        assertThat(browser.awaitText("with the values removed"))
                .contains("<i>Grüße.csv, B2")
                .doesNotContain("536-90-4399");
        assertInert();
        open("/overview");
        assertThat(browser.awaitText("Policies in force")).contains("hipaa/patient_health_information", "/a/data");
        assertThat(browser.driver.executeScript("return document.documentElement.scrollWidth <= window.innerWidth"))
                .isEqualTo(true);
    }

    @Test
    void letsASenderReleaseOrWithdrawOnceByTheLink() throws Exception {
        MimeMessage notice = gateway.hold("Subject: " + MARKUP, "own@outside.test");
        browser.driver.get(linkIn(notice));
        assertThat(browser.awaitText("Your message is held"))
                .contains(MARKUP)
                .doesNotContain("Whitfield", "was diagnosed");
        assertInert();
        assertThat(cluster.store.audit().latest(AuditQuery.about(Cluster.referenceIn(notice)), Long.MAX_VALUE, 9))
                .hasSize(1);

        browser.find("[name=reason]").sendKeys("The patient asked for it", Keys.TAB, Keys.ENTER);

        browser.awaitText("Your message is on its way");
        cluster.awaitMail("own@outside.test", 1);
        assertThat(cluster.query("SELECT comment FROM audit WHERE event = 'override'"))
                .containsExactly("The patient asked for it");
        browser.driver.get(linkIn(notice));
        browser.awaitText("was already released");

        browser.driver.get(linkIn(gateway.hold("Subject: Mistake", "mistake@outside.test")));
        browser.find("[value=withdraw]").click();
        browser.awaitText("Your message is withdrawn");
        cluster.settle();
        assertThat(cluster.mailOf("mistake@outside.test")).isEmpty();
    }

    private static void open(String path) {
        browser.driver.get("http://" + gateway.server.console + path);
    }

    private static void assertInert() {
        assertThat(browser.driver.findElements(By.cssSelector("main img, main script, main i")))
                .isEmpty();
        assertThat(browser.driver.getTitle()).endsWith("Sluice");
    }

    private static String linkIn(MimeMessage notice) throws Exception {
        return plainText(notice)
                .lines()
                .filter(line -> line.startsWith("http://127.0.0.1:"))
                .findFirst()
                .orElseThrow();
    }

    private static String plainText(MimeMessage notice) throws Exception {
        return ((Multipart) notice.getContent()).getBodyPart(0).getContent().toString();
    }
}
