package org.sluice.cli.console;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import java.io.IOException;
import java.io.StringReader;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.sluice.core.text.Resources;

/** The pages' templates and assets. Everything that a template is given is escaped. Thread-safe. */
final class Views {
    private static final Map<String, String> ASSET_TYPES = Map.of(
            "console.css", "text/css; charset=utf-8",
            "console.js", "text/javascript; charset=utf-8",
            "icon.svg", "image/svg+xml");
    private static final Mustache.Compiler COMPILER = Mustache.compiler()
            .emptyStringIsFalse(true)
            .zeroIsFalse(true)
            .withLoader(name -> new StringReader(Resources.text(Views.class, name + ".html")));
    private static final Map<String, Template> COMPILED = new ConcurrentHashMap<>();

    private Views() {}

    static String render(String view, Map<String, Object> model) {
        return COMPILED.computeIfAbsent(view, name -> COMPILER.compile("{{>top}}{{>" + name + "}}{{>bottom}}"))
                .execute(model);
    }

    static void asset(Visit visit) throws IOException {
        String type = ASSET_TYPES.get(visit.subject());
        if (type == null) {
            throw new Denial(404, "No such file", "Check the address.");
        }
        visit.setHeader("Cache-Control", "max-age=300");
        visit.send(200, type, Resources.text(Views.class, visit.subject()));
    }
}
