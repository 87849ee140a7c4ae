package org.sluice.documents;

import java.util.Set;
import java.util.function.Consumer;

/** The attributes of Office and OpenDocument XML that hold what someone typed, or a link out of the file. */
final class TypedAttributes {
    private static final Set<String> NAMES = Set.of(
            "descr",
            "title",
            "alt",
            "tooltip",
            "author",
            "instr",
            "prompt",
            "error",
            "display",
            "displayName",
            "string",
            "UnicodeString",
            "string-value",
            "current-value",
            "caption");
    private static final Set<String> WITH_TYPED_VALUE =
            Set.of("docVar", "default", "listEntry", "tblCaption", "tblDescription", "tag");

    private TypedAttributes() {}

    /** Passes on those of the current element. */
    static void read(Xml xml, Consumer<Traced> typed) {
        xml.attributes((name, value) -> {
            boolean link = (name.equals("Target") && xml.attribute("TargetMode").equals("External"))
                    || (name.equals("href") && value.text().contains(":"));
            // A table's column has a copy of its header cell as its name.
            if (link
                    || NAMES.contains(name)
                    || (name.equals("name") && xml.name().equals("tableColumn"))) {
                typed.accept(value);
            } else if ((name.equals("val") && WITH_TYPED_VALUE.contains(xml.name()))
                    || (name.equals("value") && !xml.isIn(":table:"))) {
                typed.accept(xml.tracedAttribute("name").then(" ").then(value).strip());
            }
        });
    }

    /** Whether any text can stand in an attribute. */
    static boolean isProse(String element, String name) {
        return (NAMES.contains(name) && !name.equals("displayName"))
                || (name.equals("val") && (WITH_TYPED_VALUE.contains(element) || element.equals("filter")))
                || (name.equals("name") && (element.equals("tableColumn") || element.equals("cacheField")))
                || (name.equals("v") && element.equals("s"));
    }
}
