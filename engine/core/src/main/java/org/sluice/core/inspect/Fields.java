package org.sluice.core.inspect;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sluice.core.text.Spelling;

/**
 * A value in a request, read as protobuf's JSON allows: names in camelCase or snake_case, numbers as strings, enums as
 * numbers, and null for absent. Errors name the path to the value, and never quote the text under inspection.
 */
public final class Fields {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS, DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();
    private static final Pattern SNAKE = Pattern.compile("_([a-z])");

    static {
        JSON.getFactory()
                .setStreamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(Integer.MAX_VALUE)
                        .build());
    }

    private final String path;
    private final JsonNode node;

    private Fields(String path, JsonNode node) {
        this.path = path;
        this.node = node;
    }

    public static Fields parse(String json) throws InvalidRequestException {
        try {
            return new Fields("", JSON.readTree(json));
        } catch (JsonProcessingException e) {
            JsonLocation at = requireNonNullElse(e.getLocation(), JsonLocation.NA);
            String what =
                    e.getOriginalMessage().startsWith("Duplicate field") ? "a field is given twice" : "not valid JSON";
            throw new InvalidRequestException(what + " at line " + at.getLineNr() + ", column " + at.getColumnNr());
        }
    }

    /** From maps, lists, texts, numbers and flags. */
    public static Fields of(Object tree) {
        return new Fields("", JSON.valueToTree(tree));
    }

    /** This object, having checked that it has no fields but these. */
    public Fields only(String... names) throws InvalidRequestException {
        if (isPresent() && !node.isObject()) {
            throw wrong("must be an object");
        }
        Set<String> seen = new HashSet<>();
        for (Map.Entry<String, JsonNode> field : node.properties()) {
            String name = camelCase(field.getKey());
            if (!List.of(names).contains(name)) {
                throw wrong(Spelling.unknown("or unsupported field", field.getKey(), List.of(names)));
            }
            if (!seen.add(name)) {
                throw wrong("has '" + name + "' twice");
            }
        }
        return this;
    }

    /** Which one of these fields this object has. */
    public String oneOf(String... names) throws InvalidRequestException {
        List<String> given =
                Stream.of(names).filter(name -> get(name).isPresent()).toList();
        if (given.size() != 1) {
            throw wrong("needs exactly one of " + String.join(", ", names));
        }
        return given.getFirst();
    }

    public Fields get(String name) {
        JsonNode child = node.properties().stream()
                .filter(field -> camelCase(field.getKey()).equals(name))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(MissingNode.getInstance());
        return new Fields(path.isEmpty() ? name : path + "." + name, child);
    }

    public boolean isPresent() {
        return !node.isMissingNode() && !node.isNull();
    }

    boolean isText() {
        return node.isTextual();
    }

    public List<Fields> list() throws InvalidRequestException {
        if (isPresent() && !node.isArray()) {
            throw wrong("must be a list");
        }
        return IntStream.range(0, node.size())
                .mapToObj(index -> new Fields(path + "[" + index + "]", node.get(index)))
                .toList();
    }

    public String text() throws InvalidRequestException {
        if (!node.isTextual()) {
            throw wrong(isPresent() ? "must be a string" : "is missing");
        }
        return node.textValue();
    }

    /** A string, number or boolean as text. */
    public String scalar() throws InvalidRequestException {
        if (!node.isValueNode()) {
            throw wrong("must be a string, a number or a boolean");
        }
        return node.isBigDecimal() && Math.abs(node.decimalValue().scale()) < 100
                ? node.decimalValue().toPlainString()
                : node.asText();
    }

    /** Zero if absent, as in protobuf. */
    public int integer(int least, int most) throws InvalidRequestException {
        String digits = isPresent() ? scalar() : "0";
        if (!digits.matches("-?\\d{1,10}") || Long.parseLong(digits) < least || Long.parseLong(digits) > most) {
            throw wrong("must be a whole number from " + least + " to " + most);
        }
        return Integer.parseInt(digits);
    }

    boolean flag() throws InvalidRequestException {
        if (isPresent() && !scalar().matches("true|false")) {
            throw wrong("must be true or false");
        }
        return node.asText().equals("true");
    }

    /** One of an enum's names, which are numbered from 1; empty if absent or unspecified. */
    public String choice(List<String> names) throws InvalidRequestException {
        String given = isPresent() ? scalar() : "0";
        if (given.equals("0") || given.matches("[A-Z_]+_UNSPECIFIED")) {
            return "";
        }
        if (given.matches("\\d{1,3}") && Integer.parseInt(given) <= names.size() && Integer.parseInt(given) > 0) {
            return names.get(Integer.parseInt(given) - 1);
        }
        if (!names.contains(given)) {
            throw wrong(Spelling.unknown("value", given, names));
        }
        return given;
    }

    Optional<Likelihood> likelihood() throws InvalidRequestException {
        String name =
                choice(Stream.of(Likelihood.values()).map(Likelihood::name).toList());
        return name.isEmpty() ? Optional.empty() : Optional.of(Likelihood.valueOf(name));
    }

    public InvalidRequestException wrong(String problem) {
        return new InvalidRequestException(path, path.isEmpty() ? "the top level: " + problem : problem);
    }

    static String camelCase(String name) {
        return SNAKE.matcher(name).replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
    }
}
