package org.sluice.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import picocli.CommandLine.Option;

/** The choice between a report for people and JSON Lines. */
final class Output {
    private static final ObjectMapper JSON = new ObjectMapper();

    private enum Style {
        TEXT,
        JSON
    }

    @Option(
            names = "--format",
            paramLabel = "text|json",
            description = "JSON is one line for each result. Default: text.")
    private Style style = Style.TEXT;

    boolean isJson() {
        return style == Style.JSON;
    }

    /** One JSON line with the fields of all these records and maps. */
    static String jsonLine(Object... objects) {
        ObjectNode line = JSON.createObjectNode();
        for (Object object : objects) {
            line.setAll(JSON.<ObjectNode>valueToTree(object));
        }
        return line + "\n";
    }

    /** Text from mail, without the control characters that a terminal would obey. */
    static String printable(String text) {
        return text.replace("\r\n", "\n").replaceAll("[\\p{Cc}&&[^\n\t]]", " ");
    }
}
