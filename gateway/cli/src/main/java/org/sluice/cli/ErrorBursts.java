package org.sluice.cli;

import static java.util.Objects.requireNonNull;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.spi.FilterReply;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** Lets ten errors a minute through from each part of James, which on a full disk logs one for every try at every message. */
final class ErrorBursts extends Filter<ILoggingEvent> {
    private static final int MOST_IN_A_MINUTE = 10;

    private final Map<String, Burst> bursts = new ConcurrentHashMap<>();

    private record Burst(long minute, int lines) {}

    @Override
    public FilterReply decide(ILoggingEvent event) {
        if (!event.getLevel().equals(Level.ERROR) || event.getLoggerName().startsWith("org.sluice.")) {
            return FilterReply.NEUTRAL;
        }
        long minute = TimeUnit.MILLISECONDS.toMinutes(event.getTimeStamp());
        Burst burst = bursts.compute(
                event.getLoggerName(),
                (name, last) -> new Burst(minute, last == null || last.minute != minute ? 1 : last.lines + 1));
        return requireNonNull(burst).lines > MOST_IN_A_MINUTE ? FilterReply.DENY : FilterReply.NEUTRAL;
    }
}
