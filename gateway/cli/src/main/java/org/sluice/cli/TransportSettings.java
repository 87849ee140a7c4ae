package org.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sluice.core.config.Section;
import org.sluice.core.text.Ids;

/** Reads the settings for STARTTLS on both sides and for logging in to the next hop, into the relay's names for them. */
final class TransportSettings {
    /** For a next hop on loopback that is Sluice's own. */
    static final Map<String, String> PLAIN = Map.of("relayTls", Ids.of(Tls.OFF));

    private enum Tls {
        OFF,
        OPPORTUNISTIC,
        VERIFIED
    }

    private TransportSettings() {}

    static Map<String, String> read(Section root, Path folder) {
        Map<String, String> settings = new HashMap<>();
        Map.of(
                        "tls_certificate",
                        "tlsCertificate",
                        "tls_key",
                        "tlsKey",
                        "relay_ca_file",
                        "relayCaFile",
                        "relay_password_file",
                        "relayPasswordFile")
                .forEach((key, name) -> {
                    if (root.has(key)) {
                        settings.put(
                                name,
                                folder.resolve(root.string(key)).normalize().toString());
                    }
                });
        if (root.has("relay_user")) {
            settings.put("relayUser", root.string("relay_user"));
        }
        requireBoth(root, "tls_certificate", "tls_key");
        requireBoth(root, "relay_user", "relay_password_file");
        boolean mustVerify = root.has("relay_user") || root.has("relay_ca_file");
        Tls tls = root.choice("relay_tls", Tls.class).orElse(mustVerify ? Tls.VERIFIED : Tls.OPPORTUNISTIC);
        if (mustVerify && tls != Tls.VERIFIED) {
            root.problem("relay_tls", "with 'relay_user' or 'relay_ca_file', 'relay_tls' must be \"verified\"");
        }
        settings.put("relayTls", Ids.of(tls));
        return settings;
    }

    /** Apart from reading, since only the gateway's user may be able to open these files. */
    static void checkFiles(Map<String, String> settings) throws IOException {
        for (String name : List.of("tlsCertificate", "relayCaFile", "tlsKey", "relayPasswordFile")) {
            String file = settings.get(name);
            if (file == null) {
                continue;
            }
            byte[] bytes = Files.readAllBytes(Path.of(file));
            String text = new String(bytes, UTF_8);
            String problem = switch (name) {
                case "tlsKey" ->
                    text.contains("PRIVATE KEY-----") && !text.contains("ENCRYPTED")
                            ? ""
                            : "is not a PEM key without a passphrase";
                case "relayPasswordFile" -> text.isBlank() ? "is empty" : "";
                default -> hasCertificate(bytes) ? "" : "has no PEM certificate";
            };
            if (!problem.isEmpty()) {
                throw new IOException(file + ": " + problem);
            }
        }
    }

    private static boolean hasCertificate(byte[] file) {
        try {
            return !CertificateFactory.getInstance("X.509")
                    .generateCertificates(new ByteArrayInputStream(file))
                    .isEmpty();
        } catch (CertificateException e) {
            return false;
        }
    }

    private static void requireBoth(Section root, String one, String other) {
        if (root.has(one) != root.has(other)) {
            root.problem(root.has(one) ? one : other, "give both '" + one + "' and '" + other + "', or neither");
        }
    }
}
