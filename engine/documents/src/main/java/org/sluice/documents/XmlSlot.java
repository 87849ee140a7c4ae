package org.sluice.documents;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sluice.core.text.Edit;

/**
 * A place for a value in Office or OpenDocument XML. Stars are fine in prose, but in a number, a date, a link or a formula
 * they would make the program refuse the file.
 *
 * @param attribute empty for the element's text
 */
record XmlSlot(String entry, String parent, String element, String attribute) {
    private static final Pattern NUMBER = Pattern.compile("\\s*+-?\\d++(?:\\.\\d++)?(?:[eE][+-]?\\d++)?\\s*+");
    private static final Pattern DATE = Pattern.compile("\\s*+\\d{4}-\\d\\d-\\d\\d(T[\\d:.+Z-]++)?\\s*+");
    private static final Set<String> FORMULAS = Set.of(
            "f",
            "formula",
            "Formula",
            "formula1",
            "formula2",
            "definedName",
            "calculatedColumnFormula",
            "totalsRowFormula");
    private static final Set<String> PROSE = Set.of(
            "t",
            "delText",
            "instrText",
            "delInstrText",
            "p",
            "h",
            "span",
            "a",
            "text",
            "Data",
            "lpwstr",
            "lpstr",
            "title",
            "subject",
            "description",
            "keywords",
            "keyword",
            "creator",
            "category",
            "Company",
            "li");
    private static final Pattern DISPENSABLE = Pattern.compile(
            "created|modified|lastPrinted|AppVersion|(?:creation-|print-)?date|(?:Create|Modify|Metadata)Date");
    private static final Pattern REFERENCES =
            Pattern.compile("(?i).*(?:address(?:es)?|location|expression|condition|ranges?|refersto|href)");
    private static final Set<String> NAMING_A_SHEET = Set.of(
            "sheet@name",
            "table@name",
            "Worksheet@Name",
            "worksheetSource@sheet",
            "config-item-map-entry@name",
            "config-item@");

    /** The value with the edits made, or else with something harmless of its type. */
    String edited(String value, List<Edit> edits) {
        if (edits.isEmpty()) {
            return value;
        }
        if (isFormula()) {
            return editedFormula(value, edits);
        }
        if (isProse()) {
            return Edit.apply(value, edits);
        }
        if (NUMBER.matcher(value).matches()) {
            return "0";
        }
        Matcher date = DATE.matcher(value);
        if (date.matches()) {
            return date.group(1) == null ? "1970-01-01" : "1970-01-01T00:00:00Z";
        }
        return Edit.apply(
                value,
                attribute.isEmpty()
                        ? edits
                        : edits.stream()
                                .map(edit ->
                                        new Edit(edit.span(), edit.replacement().replaceAll("[^\\w-]", "x")))
                                .toList());
    }

    /** Whether the element is a date or a version that a program notes for itself, and better left out than made up. */
    boolean isDispensable() {
        return DISPENSABLE.matcher(element).matches()
                && !entry.equals("docProps/custom.xml")
                && !entry.startsWith("customXml/");
    }

    String withSheetsRenamed(String value, Map<String, String> names) {
        if (names.isEmpty()) {
            return value;
        }
        if (NAMING_A_SHEET.contains(element + "@" + attribute)) {
            return names.getOrDefault(value, value);
        }
        String renamed = value;
        if (isFormula() || REFERENCES.matcher(attribute).matches()) {
            for (Map.Entry<String, String> name : names.entrySet()) {
                renamed = SheetName.inReferences(renamed, name.getKey(), name.getValue());
            }
        }
        return renamed;
    }

    private boolean isFormula() {
        return FORMULAS.contains(attribute.isEmpty() ? element : attribute);
    }

    private boolean isProse() {
        return attribute.isEmpty()
                ? PROSE.contains(element) || parent.equals("strCache") || entry.startsWith("customXml/")
                : TypedAttributes.isProse(element, attribute);
    }

    /** Text in quotes takes any replacement, and a number becomes zeros. Names stay, or go with their sheet. */
    private static String editedFormula(String formula, List<Edit> edits) {
        List<Edit> valid = new ArrayList<>();
        char quote = 0;
        int at = 0;
        for (Edit edit : edits) {
            for (; at < edit.span().start(); at++) {
                char c = formula.charAt(at);
                quote = quote == 0 && (c == '"' || c == '\'') ? c : c == quote ? 0 : quote;
            }
            String hidden = formula.substring(edit.span().start(), edit.span().end());
            if (quote == '"' && !hidden.contains("\"")) {
                valid.add(new Edit(edit.span(), edit.replacement().replace("\"", "\"\"")));
            } else if (quote == 0 && NUMBER.matcher(hidden).matches()) {
                valid.add(new Edit(edit.span(), hidden.replaceAll("\\d", "0")));
            }
        }
        return Edit.apply(formula, valid);
    }
}
