package org.sluice.documents;

import static java.util.Objects.requireNonNull;

import com.drew.imaging.ImageMetadataReader;
import com.drew.imaging.ImageProcessingException;
import com.drew.metadata.Directory;
import com.drew.metadata.Tag;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.SequencedMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.sluice.content.Reading;
import org.sluice.core.text.Box;
import org.sluice.core.text.Unscanned;

/** Reads the text in pictures. It remembers results: the same logo comes with every message, and a redaction reads its pictures again. */
final class Pictures {
    private static final int REMEMBERED_PICTURES = 1000;
    private static final int MOST_REMEMBERED_WORDS = 50_000;
    private static final int GOOD_CONFIDENCE = 65;
    private static final int SMALLEST_FILE_WITH_TEXT = 200;

    // How JPEG, PNG, WebP, TIFF and JPEG 2000 files begin, in hex digits.
    private static final Pattern KNOWN_TO_TESSERACT = Pattern.compile(
            "ffd8ff|89504e470d0a1a0a|52494646.{8}57454250|49492a00|4d4d002a|0000000c6a5020200d0a870a|ff4fff51");
    private static final Pattern TYPED_TAGS = Pattern.compile(
            "(?i).*(?:comment|caption.*|title|subject|keywords|headline)|image description|artist|textual data");

    private final Tesseract tesseract;
    private final Sightings sightings = new Sightings();
    private final SequencedMap<String, List<Tesseract.Word>> remembered = new LinkedHashMap<>(16, 0.75f, true);

    private int rememberedWords;

    private interface Recognition {
        List<Tesseract.Word> run() throws IOException;
    }

    Pictures(Tesseract tesseract) {
        this.tesseract = tesseract;
    }

    boolean canRead() {
        return tesseract.isInstalled();
    }

    void read(Document document, String format) {
        try {
            if (!readFrames(document)) {
                readUndecoded(document);
            }
        } catch (IOException | RuntimeException undecodable) {
            document.reading().check();
            readUndecoded(document);
        }
        if (!format.contains("icon")) {
            readCaptions(document);
        }
    }

    /** Adds words, each with its box as {@code place} moves it. */
    static void add(List<Tesseract.Word> words, UnaryOperator<Box> place, DocumentText text) {
        String previous = "";
        for (Tesseract.Word word : words) {
            text.append(previous.isEmpty() ? "" : Columns.gap(previous, word.gap(), word.text()));
            text.word(word.text(), place.apply(word.box()));
            previous = word.text();
        }
        text.endLine();
    }

    List<Tesseract.Word> recognise(BufferedImage image, Reading reading) throws IOException {
        Bitmap bitmap = new Bitmap(image);
        if (bitmap.isBlank()) {
            return List.of();
        }
        byte[] upright = bitmap.file(0);
        return remembering(upright, () -> {
            List<Tesseract.Word> best = attempt(bitmap, 0, Tesseract.Arrangement.PAGE, reading);
            if (best.isEmpty()) {
                best = attempt(bitmap, 0, Tesseract.Arrangement.SCATTERED, reading);
            }
            List<Tesseract.Word> unturned = best;
            // Text that is on its side or upside down comes out as many doubtful words.
            for (int turns = 1; turns < 4 && isDoubtful(best); turns++) {
                List<Tesseract.Word> turned = attempt(bitmap, turns, Tesseract.Arrangement.PAGE, reading);
                best = sureCharacters(turned) > sureCharacters(best) ? turned : best;
            }
            // A code that is in no dictionary is doubtful too, so the reading as it stands is never thrown away.
            return Stream.of(unturned, best, sightings.in(image))
                    .distinct()
                    .flatMap(List::stream)
                    .toList();
        });
    }

    /** For the formats that Java cannot decode. */
    List<Tesseract.Word> recognise(byte[] file, Reading reading) throws IOException {
        if (!isKnownToTesseract(file)) {
            throw new IOException("no decoder for this picture");
        }
        return remembering(file, () -> tesseract.recognise(file, Tesseract.Arrangement.PAGE, reading));
    }

    private boolean readFrames(Document document) throws IOException {
        try (ImageInputStream in = new MemoryCacheImageInputStream(document.stream())) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
            if (!readers.hasNext()) {
                return false;
            }
            ImageReader reader = readers.next();
            try {
                reader.setInput(in, false, true);
                readFrames(reader, document);
            } finally {
                reader.dispose();
            }
            return true;
        }
    }

    private void readFrames(ImageReader reader, Document document) throws IOException {
        // A TIFF's frames are pages. Those of an animation are too many, and a JPEG's are previews.
        boolean paged = reader.getFormatName().toLowerCase(Locale.ROOT).startsWith("tif");
        int frames = paged ? reader.getNumImages(true) : 1;
        for (int frame = 0; frame < frames; frame++) {
            if (!Bitmap.canHoldText(reader.getWidth(frame), reader.getHeight(frame))) {
                continue;
            }
            if (!canRead() || (document.head().startsWith("GIF") && reader.getNumImages(true) > 1)) {
                document.report(Unscanned.Reason.NO_OCR);
            }
            if (canRead()) {
                ImageReadParam decoding = reader.getDefaultReadParam();
                int step = Bitmap.subsampling(reader.getWidth(frame), reader.getHeight(frame));
                decoding.setSourceSubsampling(step, step, 0, 0);
                int page = frame + 1;
                document.text().picture(page, reader.getWidth(frame), reader.getHeight(frame));
                document.text().section(frames > 1 ? "page " + page : "");
                add(
                        recognise(reader.read(frame, decoding), document.reading()),
                        box -> new Box(page, box.left(), box.top(), box.right(), box.bottom()),
                        document.text());
            }
        }
    }

    private void readUndecoded(Document document) {
        if (document.bytes().length < SMALLEST_FILE_WITH_TEXT || document.head().startsWith("\0\0\u0001\0")) {
            UnknownFile.addStrings(document.bytes(), document.text());
        } else if (!canRead() || !isKnownToTesseract(document.bytes())) {
            UnknownFile.addStrings(document.bytes(), document.text());
            document.report(Unscanned.Reason.NO_OCR);
        } else {
            try {
                add(recognise(document.bytes(), document.reading()), UnaryOperator.identity(), document.text());
            } catch (IOException broken) {
                UnknownFile.addStrings(document.bytes(), document.text());
                document.report(document.file().incidental() ? Unscanned.Reason.NO_OCR : Unscanned.Reason.DAMAGED);
            }
        }
    }

    private static void readCaptions(Document document) {
        document.text().section("properties");
        try {
            for (Directory directory :
                    ImageMetadataReader.readMetadata(document.stream()).getDirectories()) {
                for (Tag tag : directory.getTags()) {
                    if (TYPED_TAGS.matcher(tag.getTagName()).matches()) {
                        document.text().apart(tag.getDescription());
                    }
                }
            }
        } catch (IOException | ImageProcessingException noMetadata) {
            document.reading().check();
        }
    }

    private List<Tesseract.Word> attempt(Bitmap bitmap, int turns, Tesseract.Arrangement arrangement, Reading reading)
            throws IOException {
        return tesseract.recognise(bitmap.file(turns), arrangement, reading).stream()
                .map(word -> word.in(bitmap.inPicture(word.box(), turns)))
                .toList();
    }

    private List<Tesseract.Word> remembering(byte[] picture, Recognition recognition) throws IOException {
        String key = DigestUtils.sha256Hex(picture);
        List<Tesseract.Word> words = remembered.get(key);
        if (words == null) {
            words = recognition.run();
            remembered.put(key, words);
            rememberedWords += words.size();
            while (remembered.size() > REMEMBERED_PICTURES || rememberedWords > MOST_REMEMBERED_WORDS) {
                rememberedWords -=
                        requireNonNull(remembered.pollFirstEntry()).getValue().size();
            }
        }
        return words;
    }

    private static boolean isDoubtful(List<Tesseract.Word> words) {
        long characters = words.stream().mapToLong(word -> word.text().length()).sum();
        return characters >= 8 && sureCharacters(words) * 2 < characters;
    }

    private static long sureCharacters(List<Tesseract.Word> words) {
        return words.stream()
                .filter(word ->
                        word.confidence() >= GOOD_CONFIDENCE && word.text().length() > 2)
                .mapToLong(word -> word.text().length())
                .sum();
    }

    private static boolean isKnownToTesseract(byte[] file) {
        return file.length > 16
                && KNOWN_TO_TESSERACT
                        .matcher(HexFormat.of().formatHex(file, 0, 16))
                        .lookingAt();
    }
}
