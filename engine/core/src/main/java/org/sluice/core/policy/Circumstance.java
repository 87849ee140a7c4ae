package org.sluice.core.policy;

import com.google.re2j.Pattern;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A condition on who sends what to whom, rather than on the text. */
public sealed interface Circumstance extends Condition {
    boolean holds(Delivery delivery);

    @Override
    default Optional<Evidence> evaluate(Evidence all, Delivery delivery) {
        return holds(delivery) ? Optional.of(Evidence.NONE) : Optional.empty();
    }

    /** The envelope's sender is listed. */
    record Sender(Addresses addresses) implements Circumstance {
        @Override
        public boolean holds(Delivery delivery) {
            return addresses.has(delivery.sender());
        }
    }

    /** The recipient is in one of the audiences, or on one of the lists. */
    record Recipient(Set<Audience> audiences, List<Addresses> lists) implements Circumstance {
        public static final Recipient ANYONE = new Recipient(Set.of(Audience.values()), List.of());
        public static final Recipient OUTSIDE = new Recipient(Set.of(Audience.PARTNER, Audience.EXTERNAL), List.of());

        @Override
        public boolean holds(Delivery delivery) {
            return audiences.contains(delivery.audience())
                    || lists.stream().anyMatch(list -> list.has(delivery.recipient()));
        }
    }

    /** The message has this header, and the pattern is found in its value. */
    record Header(String name, Pattern value) implements Circumstance {
        @Override
        public boolean holds(Delivery delivery) {
            String text = delivery.facts().headers().apply(name);
            return !text.isEmpty() && value.matcher(text).find();
        }
    }

    /** One file has such a name, type and size together. The bounds are inclusive. */
    record HasFile(FilePatterns names, Set<FileType> types, long leastBytes, long mostBytes) implements Circumstance {
        @Override
        public boolean holds(Delivery delivery) {
            return delivery.facts().files().stream()
                    .anyMatch(file -> types.contains(file.type())
                            && file.size() >= leastBytes
                            && file.size() <= mostBytes
                            && names.match(file.path()));
        }
    }

    /** The message or one of its documents has a sensitivity label with one of these lower-case names or IDs. */
    record Labelled(Set<String> labels) implements Circumstance {
        @Override
        public boolean holds(Delivery delivery) {
            return !Collections.disjoint(labels, delivery.facts().labels());
        }
    }
}
