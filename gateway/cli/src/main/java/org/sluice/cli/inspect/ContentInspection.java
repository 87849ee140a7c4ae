package org.sluice.cli.inspect;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.sluice.content.DocumentParser;
import org.sluice.content.Limits;
import org.sluice.core.config.BuiltInScanners;
import org.sluice.core.inspect.Fields;
import org.sluice.core.inspect.InspectConfig;
import org.sluice.core.inspect.InvalidRequestException;
import org.sluice.core.inspect.Match;
import org.sluice.core.inspect.Passage;

/** Turns an InspectContentRequest into an InspectContentResponse, both as JSON. Thread-safe. */
public record ContentInspection(Limits limits, DocumentParser documents) {
    private record Found(Item item, Match match, Locations locations) {}

    public String answer(String json) throws InvalidRequestException {
        // There are no projects or regions here, so parent and locationId may be anything.
        Fields request = Fields.parse(json).only("item", "inspectConfig", "parent", "locationId");
        InspectConfig config = InspectConfig.forRequest(request.get("inspectConfig"), BuiltInScanners.all());
        Function<Passage, List<Match>> inspector = config.inspector();
        List<Found> found = new ArrayList<>();
        for (Item item : Item.read(request.get("item"), limits, documents)) {
            Locations locations = new Locations(item);
            inspector.apply(item.passage()).stream()
                    .filter(match -> !isInHeaders(match, item))
                    .forEach(match -> found.add(new Found(item, match, locations)));
        }
        List<Found> kept = config.limits().apply(found, one -> one.match.type());

        ObjectNode response = JsonNodeFactory.instance.objectNode();
        ObjectNode result = response.putObject("result");
        String now = Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();
        for (int index = 0; index < kept.size(); index++) {
            Found one = kept.get(index);
            ObjectNode finding = result.withArrayProperty("findings").addObject();
            if (config.includesQuotes()) {
                finding.put("quote", one.item.passage().text(one.match.span()));
            }
            finding.putObject("infoType").put("name", one.match.type());
            finding.put("likelihood", one.match.likelihood().name());
            one.locations.write(one.match, finding.putObject("location"));
            finding.put("createTime", now).put("findingId", now + "-" + index);
        }
        if (kept.size() < found.size()) {
            result.put("findingsTruncated", true);
        }
        return response.toPrettyString();
    }

    /** A table's column names are not its content. */
    private static boolean isInHeaders(Match match, Item item) {
        return !item.places().isEmpty()
                && item.passage().cells().apply(match.span().end() - 1) == null;
    }
}
