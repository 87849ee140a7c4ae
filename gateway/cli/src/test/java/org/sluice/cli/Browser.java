package org.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.sluice.filter.testing.Programs;

/** The system's Chromium, headless, with nothing to reach but loopback. */
final class Browser implements AutoCloseable {
    final RemoteWebDriver driver;

    private final ChromeDriverService service;

    Browser(Path profile) throws IOException {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Programs.find("chromium").toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                        "--window-size=1280,900",
                        "--user-data-dir=" + profile)
                .setExperimentalOption(
                        "prefs",
                        Map.of("credentials_enable_service", false, "profile.password_manager_leak_detection", false));
        if (Programs.AS_ROOT) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
        // With the driver given, Selenium does not look for one to download.
        service = new ChromeDriverService.Builder()
                .usingDriverExecutable(Programs.find("chromedriver").toFile())
                .build();
        service.start();
        try {
            driver = new RemoteWebDriver(service.getUrl(), options, false);
        } catch (RuntimeException e) {
            service.stop();
            throw e;
        }
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    /** Waits for a page that has these words, and returns its text. */
    String awaitText(String words) {
        return await().atMost(Server.PATIENCE)
                .pollDelay(Duration.ZERO)
                .ignoreExceptions()
                .until(() -> find("body").getText(), text -> text.contains(words));
    }

    /** Types where the focus is. */
    void type(CharSequence... keys) {
        driver.switchTo().activeElement().sendKeys(keys);
    }

    /** Presses Tab until the focus is on this element. */
    void tabTo(String selector) {
        WebElement target = find(selector);
        for (int presses = 0; !driver.switchTo().activeElement().equals(target); presses++) {
            assertThat(presses).as("presses of Tab to reach " + selector).isLessThan(40);
            type(Keys.TAB);
        }
    }

    @Override
    public void close() {
        try (service) {
            driver.quit();
        }
    }
}
