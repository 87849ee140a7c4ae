package org.sluice.relay;

import static java.util.Objects.requireNonNull;

import com.sun.mail.smtp.SMTPSendFailedException;
import com.sun.mail.smtp.SMTPTransport;
import com.sun.mail.util.MailSSLSocketFactory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Map;
import java.util.Properties;
import javax.mail.Address;
import javax.mail.MessagingException;
import javax.mail.Session;
import javax.mail.URLName;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * The SMTP client that James delivers with. It adds STARTTLS and AUTH, and makes a refused login a passing failure:
 * James takes any 5xx as final, so one changed password would bounce the whole queue into a next hop that takes no
 * bounces either.
 */
public final class NextHop extends SMTPTransport {
    private static final int NEEDS_LOGIN_OR_TLS = 530;
    private static final String CHECK_TIMEOUT_MILLIS = "10000";

    // JavaMail makes transports by reflection. Each relay has a class loader of its own, so this is one for each.
    private static volatile @Nullable Access access;

    private record Access(
            String host,
            String tls,
            SSLSocketFactory sockets,
            @Nullable String user,
            @Nullable Path passwordFile) {}

    /** For JavaMail. */
    public NextHop(Session session, @Nullable URLName url) {
        super(session, url);
    }

    static void configure(Map<String, String> settings) throws IOException, GeneralSecurityException {
        String relay = requireNonNull(settings.get("relay"));
        String tls = requireNonNull(settings.get("relayTls"));
        String passwordFile = settings.get("relayPasswordFile");
        access = new Access(
                relay.substring(0, relay.lastIndexOf(':')),
                tls,
                tls.equals("verified") ? verifying(settings.get("relayCaFile")) : trusting(),
                settings.get("relayUser"),
                passwordFile == null ? null : Path.of(passwordFile));
    }

    /** Connects and logs in as a delivery would, and sends nothing. */
    public static void check(Map<String, String> settings)
            throws IOException, GeneralSecurityException, MessagingException {
        configure(settings);
        Properties properties = new Properties();
        properties.setProperty("mail.smtp.connectiontimeout", CHECK_TIMEOUT_MILLIS);
        properties.setProperty("mail.smtp.timeout", CHECK_TIMEOUT_MILLIS);
        properties.setProperty("mail.smtp.localhost", requireNonNull(settings.get("hostname")));
        URLName url = new URLName("smtp://" + settings.get("relay"));
        try (NextHop hop = new NextHop(Session.getInstance(properties), url)) {
            hop.connect();
        }
    }

    @Override
    protected synchronized boolean protocolConnect(
            String address, int port, @Nullable String user, @Nullable String password) throws MessagingException {
        Access given = requireNonNull(access);
        boolean verified = given.tls.equals("verified");
        setStartTLS(!given.tls.equals("off"));
        setRequireStartTLS(verified);
        session.getProperties().put("mail.smtp.ssl.socketFactory", given.sockets);
        session.getProperties().put("mail.smtp.ssl.checkserveridentity", Boolean.toString(verified));
        try {
            // The file is read each time, so that a new password needs no restart.
            String secret = given.passwordFile == null
                    ? null
                    : Files.readString(given.passwordFile).replaceAll("^\\uFEFF|\\R\\z", "");
            return super.protocolConnect(verified ? given.host : address, port, given.user, secret);
        } catch (IOException | MessagingException e) {
            throw passing(e);
        }
    }

    @Override
    public synchronized void sendMessage(javax.mail.Message message, Address[] recipients) throws MessagingException {
        try {
            super.sendMessage(message, recipients);
        } catch (SMTPSendFailedException e) {
            throw e.getReturnCode() == NEEDS_LOGIN_OR_TLS ? passing(e) : e;
        }
    }

    /** James retries what an IOException caused, unless the text begins with 5. */
    private static MessagingException passing(Exception failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String reason = String.valueOf(root.getMessage()).strip();
        return new MessagingException("The next hop takes no mail: " + reason, new IOException(reason));
    }

    private static SSLSocketFactory trusting() throws GeneralSecurityException {
        MailSSLSocketFactory sockets = new MailSSLSocketFactory();
        sockets.setTrustAllHosts(true);
        return sockets;
    }

    /** Trusts the certificates in a PEM file, or without one those that Java trusts. */
    private static SSLSocketFactory verifying(@Nullable String authorities)
            throws IOException, GeneralSecurityException {
        if (authorities == null) {
            return SSLContext.getDefault().getSocketFactory();
        }
        KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
        trusted.load(null, null);
        try (InputStream in = Files.newInputStream(Path.of(authorities))) {
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                trusted.setCertificateEntry("authority " + trusted.size(), certificate);
            }
        }
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(trusted);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        return context.getSocketFactory();
    }
}
