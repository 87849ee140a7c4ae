package org.sluice.core.policy;

import java.util.List;

/** How a count is compared with a rule's number. */
public enum Comparison {
    GREATER(">", "greater", "greater_than", "gt"),
    GREATER_EQUAL(">=", "greater_equal", "greater_or_equal", "greater_than_or_equal", "gte"),
    LESS("<", "less", "less_than", "lt"),
    LESS_EQUAL("<=", "less_equal", "less_or_equal", "less_than_or_equal", "lte"),
    EQUAL("==", "equal", "equals", "eq");

    private final String spellings;

    Comparison(String... spellings) {
        this.spellings = String.join(" ", spellings);
    }

    /** The symbol, then the words. */
    public List<String> spellings() {
        return List.of(spellings.split(" "));
    }

    public boolean holds(long found, long wanted) {
        return switch (this) {
            case GREATER -> found > wanted;
            case GREATER_EQUAL -> found >= wanted;
            case LESS -> found < wanted;
            case LESS_EQUAL -> found <= wanted;
            case EQUAL -> found == wanted;
        };
    }
}
