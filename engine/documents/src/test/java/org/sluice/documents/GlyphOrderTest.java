package org.sluice.documents;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class GlyphOrderTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ﬁ,l,e         | file  | fi,l,e
        536,,x        | 536x  | 536,536,x
        1,2,_,ב,א     | אב 12 | 1,2,,ב,א
        1,_,1,_,ב,א   | אב 1 1 | אב 1 1,,אב 1 1,,ב,א
        """)
    void givesEachGlyphItsLettersOrElseAllOfThem(String glyphs, String text, String letters) {
        assertThat(GlyphOrder.spans(text, List.of(glyphs.replace('_', ' ').split(",", -1))))
                .map(span -> text.substring(span.start(), span.end()))
                .containsExactly(letters.split(",", -1));
    }
}
