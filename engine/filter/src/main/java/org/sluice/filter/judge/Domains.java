package org.sluice.filter.judge;

import java.net.IDN;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sluice.core.policy.Audience;

/** Sorts addresses into audiences. A domain is listed whole, or as {@code *.example.org} for all below it. */
public record Domains(List<String> local, List<String> partner) {
    private static final Pattern DOMAIN = Pattern.compile("(\\*\\.)?[a-z0-9_-]+(\\.[a-z0-9_-]+)*");

    /** Throws {@link IllegalArgumentException}, naming it, for an entry that is no domain. */
    public Domains {
        local = checked(local);
        partner = checked(partner);
    }

    public Map<Audience, List<String>> group(List<String> recipients) {
        return recipients.stream()
                .collect(Collectors.groupingBy(
                        this::audienceOf, () -> new EnumMap<>(Audience.class), Collectors.toList()));
    }

    public Audience audienceOf(String address) {
        int at = address.lastIndexOf('@');
        // The next hop may route user%elsewhere@local and elsewhere!user@local to the outside.
        if (at < 0 || address.substring(0, at).matches(".*[%!@].*")) {
            return Audience.EXTERNAL;
        }
        String domain = ascii(address.substring(at + 1));
        if (lists(local, domain)) {
            return Audience.INTERNAL;
        }
        return lists(partner, domain) ? Audience.PARTNER : Audience.EXTERNAL;
    }

    private static boolean lists(List<String> entries, String domain) {
        return entries.stream()
                .anyMatch(entry -> entry.startsWith("*.") ? domain.endsWith(entry.substring(1)) : domain.equals(entry));
    }

    private static List<String> checked(List<String> entries) {
        for (String entry : entries) {
            if (!DOMAIN.matcher(ascii(entry)).matches()) {
                throw new IllegalArgumentException("'" + entry + "' is not a domain");
            }
        }
        return entries.stream().map(Domains::ascii).toList();
    }

    private static String ascii(String domain) {
        try {
            return IDN.toASCII(domain, IDN.ALLOW_UNASSIGNED).toLowerCase(Locale.ROOT);
        } catch (IllegalArgumentException malformed) {
            return "";
        }
    }
}
