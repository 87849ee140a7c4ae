package org.sluice.content.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class PlacesTest {
    private static final int SMALL = Places.SMALL_BYTES;
    private static final int LARGE = SMALL + 1;

    private final Places places = new Places(1);

    @Test
    void largeDocumentsLeaveAPlaceForASmallOne() {
        assertThat(places.take(LARGE, Duration.ZERO)).isTrue();
        assertThat(places.take(LARGE, Duration.ZERO)).isFalse();
        assertThat(places.take(SMALL, Duration.ZERO)).isTrue();
        assertThat(places.take(SMALL, Duration.ZERO)).isFalse();

        places.give(LARGE);

        assertThat(places.take(LARGE, Duration.ZERO)).isTrue();
    }

    @Test
    void aLargeDocumentThatGivesUpKeepsNoPlace() {
        assertThat(places.take(SMALL, Duration.ZERO)).isTrue();
        assertThat(places.take(SMALL, Duration.ZERO)).isTrue();
        assertThat(places.take(LARGE, Duration.ZERO)).isFalse();

        places.give(SMALL);

        assertThat(places.take(LARGE, Duration.ZERO)).isTrue();
    }
}
