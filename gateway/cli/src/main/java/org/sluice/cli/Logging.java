package org.sluice.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs go to standard error. */
final class Logging {
    private Logging() {}

    /** Only Sluice's own warnings, which is all that a short command needs. */
    static void start() {
        LoggerContext context = context();
        context.reset();
        PatternLayoutEncoder encoder = new PatternLayoutEncoder();
        encoder.setContext(context);
        // An exception's message can quote the mail that caused it.
        encoder.setPattern("%d{yyyy-MM-dd'T'HH:mm:ss'Z',UTC} %-5level %msg%nopex%n");
        encoder.start();
        ConsoleAppender<ILoggingEvent> appender = new ConsoleAppender<>();
        appender.setContext(context);
        appender.setTarget("System.err");
        appender.setEncoder(encoder);
        appender.addFilter(new ErrorBursts());
        appender.start();
        context.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
        context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.OFF);
        context.getLogger("org.sluice").setLevel(Level.WARN);
        // Sluice tells of the store's troubles itself, once; the pool would do so for each connection.
        context.getLogger("com.zaxxer.hikari").setLevel(Level.OFF);
    }

    static void showVerdicts() {
        context().getLogger("org.sluice").setLevel(Level.INFO);
    }

    /** James's warnings matter while it runs. As it starts and stops they are about parts that the relay does without. */
    static void showJames(boolean shown) {
        context().getLogger(Logger.ROOT_LOGGER_NAME).setLevel(shown ? Level.WARN : Level.OFF);
        // James tells of a next hop that does not answer only at this level.
        context()
                .getLogger("org.apache.james.transport.mailets.remote.delivery.MailDelivrer")
                .setLevel(shown ? Level.INFO : Level.OFF);
    }

    private static LoggerContext context() {
        return (LoggerContext) LoggerFactory.getILoggerFactory();
    }
}
