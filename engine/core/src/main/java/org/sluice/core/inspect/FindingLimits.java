package org.sluice.core.inspect;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The most findings to answer with, in all and for single types. A request has one item, so those two limits are one. */
public record FindingLimits(int most, Map<String, Integer> mostByType, int mostForOtherTypes) {
    private static final int UNLIMITED = Integer.MAX_VALUE;

    static FindingLimits read(Fields limits, TypeCatalogue types) throws InvalidRequestException {
        limits.only("maxFindingsPerItem", "maxFindingsPerRequest", "maxFindingsPerInfoType");
        Map<String, Integer> byType = new HashMap<>();
        int others = UNLIMITED;
        for (Fields entry : limits.get("maxFindingsPerInfoType").list()) {
            int most = limit(entry.only("infoType", "maxFindings").get("maxFindings"));
            if (entry.get("infoType").isPresent()) {
                types.name(entry.get("infoType")).forEach(name -> byType.put(name, most));
            } else {
                others = most;
            }
        }
        return new FindingLimits(
                Math.min(limit(limits.get("maxFindingsPerItem")), limit(limits.get("maxFindingsPerRequest"))),
                byType,
                others);
    }

    /** The first of the findings that the limits allow. */
    public <T> List<T> apply(List<T> findings, Function<T, String> typeOf) {
        Map<String, Integer> counts = new HashMap<>();
        List<T> kept = new ArrayList<>();
        for (T finding : findings) {
            String type = typeOf.apply(finding);
            if (kept.size() < most
                    && counts.merge(type, 1, Integer::sum) <= mostByType.getOrDefault(type, mostForOtherTypes)) {
                kept.add(finding);
            }
        }
        return kept;
    }

    private static int limit(Fields value) throws InvalidRequestException {
        int limit = value.integer(0, UNLIMITED);
        return limit == 0 ? UNLIMITED : limit;
    }
}
