package org.sluice.documents;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sluice.core.text.Edit;

/** The name of a sheet. Formulas, charts and settings refer to a sheet by name, so a new one goes to all of them. */
record SheetName(String name) implements Origin {
    private static final int LONGEST = 31;

    static Traced of(Traced attribute) {
        return attribute.stretches().isEmpty()
                ? attribute
                : Traced.of(attribute.text(), new SheetName(attribute.text()));
    }

    /** The new name of each sheet that has edits, without the characters that are not allowed, and unlike the others. */
    static Map<String, String> renamed(Changes changes) {
        Map<String, String> names = new LinkedHashMap<>();
        changes.edits(SheetName.class).forEach((sheet, edits) -> {
            String wanted = Edit.apply(sheet.name, edits).replaceAll("[*?:/\\\\\\[\\]']", "x");
            String name = "";
            for (int number = 1; name.isBlank() || names.values().stream().anyMatch(name::equalsIgnoreCase); number++) {
                String suffix = number == 1 ? "" : " " + number;
                name = wanted.substring(0, Math.min(wanted.length(), LONGEST - suffix.length())) + suffix;
            }
            names.put(sheet.name, name);
        });
        return names;
    }

    /** A formula or an address with the references to one sheet changed, in Excel's notation or OpenDocument's. */
    static String inReferences(String formula, String old, String name) {
        String reference = "(?:" + Pattern.quote("'" + old.replace("'", "''") + "'") + "|(?<![\\p{L}\\d_'.])"
                + Pattern.quote(old) + ")(?=!|\\.\\$?[A-Z])";
        return formula.replaceAll(reference, Matcher.quoteReplacement("'" + name + "'"));
    }
}
