package org.sluice.filter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sluice.content.Limits;
import org.sluice.core.config.PolicyFolder;
import org.sluice.core.text.Unscanned;
import org.sluice.filter.judge.Inspector;

/** The HTML page that {@code highlight} writes. */
final class ReviewPageTest {
    @Test
    void marksEachFindingBySeverityAndKeepsTheSendersTextText(@TempDir Path policies) throws Exception {
        Files.writeString(policies.resolve("rules.json"), """
            [{"name": "Low_Code", "pattern": "L-[0-9]{4}", "severity": "Low", "recommendation": "Review it"},
             {"name": "Mid_Code", "pattern": "M-[0-9]{4}", "severity": "Medium"},
             {"name": "High_Code", "pattern": "[HM]-9999", "severity": "High", "recommendation": "Redact <it>"}]
            """);
        Inspector inspector = new Inspector(
                PolicyFolder.load(policies),
                Limits.DEFAULT,
                (file, reading) -> reading.report(file.name(), Unscanned.Reason.UNSUPPORTED));
        String table = "Code,Note,More\nL-1234,<script>alert(1)</script>,M-1234\n,,M-9999\n";
        Document page = Jsoup.parse(
                inspector.inspectFile("<b>.csv", table.getBytes(UTF_8)).review().page("<b>.csv"));

        assertThat(page.select("main mark"))
                .map(mark -> mark.text() + " " + mark.attr("style"))
                .containsExactly("L-1234 background:#fff04d", "M-1234 background:#ffab40", "M-9999 background:#ff6b6b");
        assertThat(page.select("tr").get(2).select("td")).map(Element::text).containsExactly("", "", "M-9999");
        assertThat(page.select("aside li").get(2).text())
                .contains("<b>.csv, C3", "High_Code", "Redact <it>", "Mid_Code");
        assertThat(page.select("script, b, it, link, img")).isEmpty();
        assertThat(page.select("td").text()).contains("<script>alert(1)</script>");
    }
}
