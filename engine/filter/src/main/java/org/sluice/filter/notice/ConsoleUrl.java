package org.sluice.filter.notice;

import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where people reach the console, without a closing slash. */
public record ConsoleUrl(String root) {
    private static final Pattern FORM = Pattern.compile("https?://([\\w.-]+|\\[[0-9A-Fa-f:.]+])(:\\d{1,5})?/?");

    /** Throws {@link IllegalArgumentException} for anything but a scheme, a host and a port. */
    public ConsoleUrl {
        if (!FORM.matcher(root).matches()) {
            throw new IllegalArgumentException("'consoleUrl' must look like https://sluice.example.org, with no path");
        }
        root = root.replaceFirst("/$", "");
    }

    /** From the mailet's parameters; null if they have none. */
    public static @Nullable ConsoleUrl of(Map<String, String> parameters) {
        String url = parameters.get("consoleUrl");
        return url == null ? null : new ConsoleUrl(url);
    }

    public boolean isSecure() {
        return root.startsWith("https:");
    }

    String ofMessage(String id) {
        return root + "/messages/" + id;
    }

    String ofSenderLink(String token) {
        return root + "/sender/" + token;
    }
}
