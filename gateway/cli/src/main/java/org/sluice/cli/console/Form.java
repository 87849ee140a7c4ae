package org.sluice.cli.console;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.mail.BodyPart;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.ContentDisposition;
import jakarta.mail.internet.MimeMultipart;
import jakarta.mail.util.ByteArrayDataSource;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sluice.content.Slice;
import org.sluice.core.text.Ids;
import org.sluice.filter.store.Decision;

/** The fields of a query or a posted form. An upload stays in memory, so that it leaves nothing on disk. */
final class Form {
    private final Map<String, List<String>> fields = new HashMap<>();
    private @Nullable Upload upload;

    record Upload(String name, Slice content) {}

    private Form() {}

    static Form ofEncoded(String encoded) {
        Form form = new Form();
        try {
            for (String pair : encoded.split("&", -1)) {
                String[] parts = pair.split("=", 2);
                form.add(
                        URLDecoder.decode(parts[0], UTF_8), parts.length < 2 ? "" : URLDecoder.decode(parts[1], UTF_8));
            }
        } catch (IllegalArgumentException e) {
            throw Denial.badRequest("A field is not encoded properly.");
        }
        return form;
    }

    static Form ofMultipart(byte[] body, String contentType) {
        Form form = new Form();
        try {
            MimeMultipart parts = new MimeMultipart(new ByteArrayDataSource(body, contentType));
            for (int index = 0; index < parts.getCount(); index++) {
                form.add(parts.getBodyPart(index));
            }
            if (parts.isComplete()) {
                return form;
            }
            throw Denial.badRequest("The upload was cut short.");
        } catch (MessagingException | IOException e) {
            throw Denial.badRequest("The upload is damaged.");
        }
    }

    /** Without space around it; empty if the form has no such field. */
    String get(String name) {
        return exact(name).strip();
    }

    String exact(String name) {
        return all(name).stream().findFirst().orElse("");
    }

    List<String> all(String name) {
        return fields.getOrDefault(name, List.of());
    }

    long number(String name, long otherwise) {
        return get(name).matches("\\d{1,15}") ? Long.parseLong(get(name)) : otherwise;
    }

    /** Those of these fields that have a value, to pass on in a link. */
    Map<String, String> given(List<String> names) {
        Map<String, String> given = new LinkedHashMap<>();
        names.stream().filter(name -> !get(name).isEmpty()).forEach(name -> given.put(name, get(name)));
        return given;
    }

    /** The decision that the pressed button stands for, if it is one of these. */
    Decision decision(Decision... allowed) {
        return Stream.of(allowed)
                .filter(decision -> Ids.of(decision).equals(get("decision")))
                .findFirst()
                .orElseThrow(() -> Denial.badRequest("That is no decision that can be made here."));
    }

    Optional<Upload> upload() {
        return Optional.ofNullable(upload);
    }

    private void add(BodyPart part) throws MessagingException, IOException {
        String[] header = requireNonNullElse(part.getHeader("Content-Disposition"), new String[] {"form-data"});
        // Browsers send file names as UTF-8, which the mail library reads a byte at a time.
        ContentDisposition disposition = new ContentDisposition(new String(header[0].getBytes(ISO_8859_1), UTF_8));
        String fileName = disposition.getParameter("filename");
        byte[] content = part.getInputStream().readAllBytes();
        if (fileName == null) {
            add(String.valueOf(disposition.getParameter("name")), new String(content, UTF_8));
        } else if (!fileName.isEmpty()) {
            upload = new Upload(fileName, new Slice(content));
        }
    }

    private void add(String name, String value) {
        fields.computeIfAbsent(name, key -> new ArrayList<>()).add(value);
    }
}
