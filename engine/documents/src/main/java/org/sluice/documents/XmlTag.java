package org.sluice.documents;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** A start tag on its way from a parser to a copy. Attributes keep their order and are found without their prefixes. */
final class XmlTag {
    private final String prefix;
    private final String namespace;
    private final Map<String, String> declarations = new LinkedHashMap<>();
    private final List<Attribute> attributes = new ArrayList<>();
    private final String name;

    private record Attribute(String prefix, String name, String value) {}

    /** Gives each attribute's new value. */
    interface Revalue {
        String of(int index, String name, String value);
    }

    XmlTag(XMLStreamReader reader) {
        this.prefix = prefix(reader.getPrefix());
        this.name = reader.getLocalName();
        this.namespace = requireNonNullElse(reader.getNamespaceURI(), "");
        for (int index = 0; index < reader.getNamespaceCount(); index++) {
            String declared = requireNonNullElse(reader.getNamespacePrefix(index), "");
            declarations.put(
                    declared.isEmpty() ? "xmlns" : "xmlns:" + declared,
                    requireNonNullElse(reader.getNamespaceURI(index), ""));
        }
        for (int index = 0; index < reader.getAttributeCount(); index++) {
            attributes.add(new Attribute(
                    prefix(reader.getAttributePrefix(index)),
                    reader.getAttributeLocalName(index),
                    reader.getAttributeValue(index)));
        }
    }

    String name() {
        return name;
    }

    boolean isIn(String namespacePart) {
        return namespace.contains(namespacePart);
    }

    /** The name as it is written of an element in this one's namespace. */
    String qualified(String localName) {
        return prefix + localName;
    }

    /** Empty if there is none. */
    String get(String attribute) {
        return attributes.stream()
                .filter(found -> found.name.equals(attribute))
                .map(Attribute::value)
                .findFirst()
                .orElse("");
    }

    /** Changes each attribute of this name. */
    void replace(String attribute, String value) {
        revalue((index, found, old) -> found.equals(attribute) ? value : old);
    }

    void put(String attributePrefix, String attribute, String value) {
        remove(attribute);
        attributes.add(new Attribute(prefix(attributePrefix), attribute, value));
    }

    void remove(String... names) {
        attributes.removeIf(found -> Arrays.asList(names).contains(found.name));
    }

    void revalue(Revalue values) {
        for (int index = 0; index < attributes.size(); index++) {
            Attribute old = attributes.get(index);
            attributes.set(index, new Attribute(old.prefix, old.name, values.of(index, old.name, old.value)));
        }
    }

    /** The tag without its last bracket, since it may yet turn out to be empty. */
    String opening() {
        StringBuilder tag = new StringBuilder("<").append(qualified(name));
        declarations.forEach((declared, uri) -> append(declared, uri, tag));
        attributes.forEach(attribute -> append(attribute.prefix + attribute.name, attribute.value, tag));
        return tag.toString();
    }

    static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\r", "&#13;");
    }

    private static void append(String attribute, String value, StringBuilder tag) {
        String written =
                escaped(value).replace("\"", "&quot;").replace("\n", "&#10;").replace("\t", "&#9;");
        tag.append(' ').append(attribute).append("=\"").append(written).append('"');
    }

    private static String prefix(@Nullable String prefix) {
        return prefix == null || prefix.isEmpty() ? "" : prefix + ":";
    }
}
