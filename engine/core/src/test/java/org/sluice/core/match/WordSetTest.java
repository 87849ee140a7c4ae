package org.sluice.core.match;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WordSetTest {
    private final WordList list = new WordList(List.of("date of birth", "numéro", "身份证"));
    private final WordSet words = new WordSet(List.of(list));

    @ParameterizedTest
    @ValueSource(strings = {"Date of  Birth", "DATE_OF_BIRTH", "dateOfBirth", "patientDateOfBirth", "NUMERO", "我的身份证号"})
    void findsAWordHoweverItIsWritten(String text) {
        assertThat(words.find(text)).containsKey(list);
    }

    @Test
    void matchesWholeWordsOnly() {
        assertThat(words.find("update of birthdays, numerous")).isEmpty();
    }

    @Test
    void aStarStandsForAnyLettersAtThatEnd() {
        WordList stems = new WordList(List.of("*karte", "pesel*"));
        String text = "Kreditkarte Kartei PESELu despesel karte";
        assertThat(new WordSet(List.of(stems)).find(text).get(stems))
                .extracting(hit -> text.substring(hit.span().start(), hit.span().end()))
                .containsExactly("Kreditkarte", "PESELu", "karte");
    }

    @Test
    void findsEachPhraseOnceInALongText() {
        String text = "x date of birth y ".repeat(5000);
        assertThat(words.find(text).get(list))
                .hasSize(5000)
                .doesNotHaveDuplicates()
                .allMatch(hit ->
                        text.substring(hit.span().start(), hit.span().end()).equals("date of birth"));
    }
}
