package org.sluice.core.text;

/** One readable piece of a message: a header, a body, a file. Immutable, and equal only to itself. */
public final class Part {
    private final String name;
    private final String text;
    private final Layout layout;

    public Part(String name, String text, Layout layout) {
        this.name = name;
        this.text = text;
        this.layout = layout;
    }

    public Part(String name, String text) {
        this(name, text, Layout.NONE);
    }

    /** A path such as {@code orders.zip/q3.xlsx}. The sender chose it, so it may hold a sensitive value. */
    public String name() {
        return name;
    }

    public String text() {
        return text;
    }

    public Layout layout() {
        return layout;
    }
}
