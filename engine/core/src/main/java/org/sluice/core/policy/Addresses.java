package org.sluice.core.policy;

import com.google.re2j.Pattern;
import java.net.IDN;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Mail addresses and domains: {@code dana@example.org}, {@code hr-*@example.org}, {@code example.org}, or
 * {@code *.example.org} for all below it. {@code <>} is the null sender.
 */
public final class Addresses {
    private static final String NULL_SENDER = "<>";
    private static final Pattern ENTRY =
            Pattern.compile("<>|(?:[^\\s<>@,;]*@)?(?:\\*|(?:\\*\\.)?[\\pL\\d_-]+(?:\\.[\\pL\\d_-]+)*)");

    private final Set<String> exact = new HashSet<>();
    private final List<Pattern> wildcards = new ArrayList<>();

    public Addresses(Collection<String> entries) {
        for (String entry : entries) {
            String normal = normal(entry.startsWith("@") ? entry.substring(1) : entry);
            if (normal.contains("*")) {
                wildcards.add(Pattern.compile(FilePatterns.toRegex(normal.contains("@") ? normal : "*@" + normal)));
            } else {
                exact.add(normal);
            }
        }
    }

    public static boolean isEntry(String entry) {
        return ENTRY.matches(entry);
    }

    public boolean has(String address) {
        if (address.isEmpty()) {
            return exact.contains(NULL_SENDER);
        }
        int at = address.lastIndexOf('@');
        // The next hop may route user%elsewhere@listed and elsewhere!user@listed to a domain that is not listed.
        if (at < 0 || address.substring(0, at).chars().anyMatch(c -> "%!@".indexOf(c) >= 0)) {
            return false;
        }
        String normal = normal(address);
        return exact.contains(normal)
                || exact.contains(normal.substring(normal.lastIndexOf('@') + 1))
                || wildcards.stream().anyMatch(pattern -> pattern.matches(normal));
    }

    private static String normal(String address) {
        int domain = address.lastIndexOf('@') + 1;
        try {
            return (address.substring(0, domain) + IDN.toASCII(address.substring(domain), IDN.ALLOW_UNASSIGNED))
                    .toLowerCase(Locale.ROOT);
        } catch (IllegalArgumentException malformed) {
            return address.toLowerCase(Locale.ROOT);
        }
    }
}
