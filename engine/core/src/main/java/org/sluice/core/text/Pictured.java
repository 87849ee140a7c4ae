package org.sluice.core.text;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Something that a detector can see in a picture. A sighting is written into the picture's text as a mark with a box,
 * like a recognised word, so that it is found, placed and painted over as one. Marks have no letters or digits.
 */
public enum Pictured {
    FACE("☺", "haarcascade_frontalface_alt2.xml"),
    LICENSE_PLATE("▭", "haarcascade_russian_plate_number.xml");

    /** The environment variable that names another folder of OpenCV's trained cascades. */
    public static final String FOLDER_VARIABLE = "SLUICE_CASCADES";

    private static final List<String> USUAL_FOLDERS = List.of(
            "/usr/share/opencv4/haarcascades",
            "/usr/local/share/opencv4/haarcascades",
            "/opt/homebrew/share/opencv4/haarcascades");

    private final String symbol;
    private final String fileName;

    Pictured(String symbol, String fileName) {
        this.symbol = symbol;
        this.fileName = fileName;
    }

    public String mark(boolean sure) {
        return "⟦" + symbol + (sure ? "⟧" : "?⟧");
    }

    /** The detector's file, if it is installed. */
    public Optional<Path> cascade() {
        String given = System.getenv(FOLDER_VARIABLE);
        return (given == null ? USUAL_FOLDERS : List.of(given))
                .stream()
                        .map(folder -> Path.of(folder, fileName))
                        .filter(Files::isReadable)
                        .findFirst();
    }
}
