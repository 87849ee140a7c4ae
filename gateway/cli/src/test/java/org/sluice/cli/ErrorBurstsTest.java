package org.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.core.spi.FilterReply;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ErrorBurstsTest {
    private final ErrorBursts filter = new ErrorBursts();

    @Test
    void thinsOutOnlyJamessRepeatedErrors() {
        assertThat(passed("org.apache.james.Spooler", Level.ERROR, 0)).isEqualTo(10);
        assertThat(passed("org.apache.james.Spooler", Level.ERROR, 59_000)).isZero();
        assertThat(passed("org.apache.james.Smtp", Level.ERROR, 59_000)).isEqualTo(10);
        assertThat(passed("org.apache.james.Spooler", Level.ERROR, 60_000)).isEqualTo(10);
        assertThat(passed("org.apache.james.Spooler", Level.WARN, 60_000)).isEqualTo(30);
        assertThat(passed("org.sluice.filter.LivePolicies", Level.ERROR, 60_000))
                .isEqualTo(30);
    }

    private long passed(String logger, Level level, long milliseconds) {
        LoggingEvent event = new LoggingEvent();
        event.setLoggerName(logger);
        event.setLevel(level);
        event.setTimeStamp(milliseconds);
        return Stream.generate(() -> filter.decide(event))
                .limit(30)
                .filter(FilterReply.NEUTRAL::equals)
                .count();
    }
}
