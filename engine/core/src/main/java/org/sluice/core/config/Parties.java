package org.sluice.core.config;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sluice.core.policy.Addresses;
import org.sluice.core.policy.Audience;
import org.sluice.core.policy.Circumstance;
import org.sluice.core.text.Ids;
import org.sluice.core.text.Spelling;

/** Reads senders, recipients and groups of recipients, and knows the partners that {@code [partners]} names. */
final class Parties {
    private static final String PARTNER_PREFIX = "partner:";

    private final Map<String, Addresses> partners = new TreeMap<>();

    Parties(List<Section> files) {
        for (Section file : files) {
            Section table = file.table("partners");
            for (String name : table.keys()) {
                if (partners.putIfAbsent(PARTNER_PREFIX + name, addresses(table, name)) != null) {
                    table.problem(name, "there is already a partner named '" + name + "'; join the two lists");
                }
            }
        }
    }

    List<Addresses> partners() {
        return List.copyOf(partners.values());
    }

    static Addresses addresses(Section section, String key) {
        List<String> entries = section.oneOrMore(key);
        entries.stream()
                .filter(entry -> !Addresses.isEntry(entry))
                .forEach(entry -> section.problem(
                        key,
                        "'" + entry
                                + "' is no address or domain; write dana@example.org, example.org or *.example.org"));
        return new Addresses(entries);
    }

    Circumstance.Recipient groups(Section section, String key) {
        Map<String, Audience> known = new LinkedHashMap<>();
        Stream.of(Audience.values()).forEach(audience -> known.put(Ids.of(audience), audience));
        Set<Audience> audiences = EnumSet.noneOf(Audience.class);
        List<Addresses> lists = new ArrayList<>();
        for (String name : section.oneOrMore(key)) {
            Audience audience = known.get(name.toLowerCase(Locale.ROOT));
            Addresses partner = partners.get(name);
            if (audience != null) {
                audiences.add(audience);
            } else if (partner != null) {
                lists.add(partner);
            } else {
                section.undefined(
                        key,
                        Spelling.unknown(
                                "recipient group",
                                name,
                                Stream.concat(known.keySet().stream(), partners.keySet().stream())
                                        .toList()));
            }
        }
        return new Circumstance.Recipient(audiences, lists);
    }
}
