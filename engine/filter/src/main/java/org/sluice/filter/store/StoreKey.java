package org.sluice.filter.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.sluice.api.FilterException;
import org.sluice.api.Message;

/**
 * The data folder's secret: 32 random bytes, in base64. One key derived from it encrypts held mail with AES-256-GCM,
 * and another makes references. A sealed message is a version byte, a 12-byte nonce, and the ciphertext with its tag.
 */
final class StoreKey {
    private static final int KEY_BYTES = 32;
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BITS = 128;
    private static final int REFERENCE_BYTES = 8;
    private static final byte VERSION = 1;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final Path file;
    private final byte[] encryptionKey;
    private final byte[] referenceKey;

    StoreKey(Path file) throws IOException, FilterException {
        this.file = file;
        String text = Files.readString(file, ISO_8859_1).strip();
        if (!text.matches("[A-Za-z0-9+/]{43}=")) {
            throw new FilterException(file + ": not a Sluice key; restore it from a backup");
        }
        byte[] secret = Base64.getDecoder().decode(text);
        this.encryptionKey = mac(secret).doFinal("quarantine".getBytes(UTF_8));
        this.referenceKey = mac(secret).doFinal("reference".getBytes(UTF_8));
    }

    static void generate(Path file) throws IOException {
        PrivateFiles.create(file, (Base64.getEncoder().encodeToString(random(KEY_BYTES)) + "\n").getBytes(US_ASCII));
    }

    /** The same for the same message. Keyed, so that no one can test guesses at a message's values against it. */
    String reference(String queueId, Message message) {
        Mac mac = mac(referenceKey);
        mac.update((queueId + "\n" + message.sender() + "\n" + String.join("\n", message.recipients()) + "\n\n")
                .getBytes(UTF_8));
        return HexFormat.of().formatHex(mac.doFinal(message.bytes()), 0, REFERENCE_BYTES);
    }

    /** Encrypts a message, and binds it to its {@code label}: it opens under no other. */
    byte[] seal(String label, byte[] message) {
        byte[] sealed = new byte[1 + NONCE_BYTES + message.length + TAG_BITS / 8];
        ByteBuffer.wrap(sealed).put(VERSION).put(random(NONCE_BYTES));
        try {
            cipher(Cipher.ENCRYPT_MODE, label, sealed).doFinal(message, 0, message.length, sealed, 1 + NONCE_BYTES);
            return sealed;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    byte[] open(String label, byte[] sealed) throws FilterException {
        try {
            return cipher(Cipher.DECRYPT_MODE, label, sealed)
                    .doFinal(sealed, 1 + NONCE_BYTES, sealed.length - 1 - NONCE_BYTES);
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new FilterException(
                    "the message was changed in the store, or " + file + " is not the key that it was held with", e);
        }
    }

    private Cipher cipher(int mode, String label, byte[] sealed) throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(
                mode, new SecretKeySpec(encryptionKey, "AES"), new GCMParameterSpec(TAG_BITS, sealed, 1, NONCE_BYTES));
        cipher.updateAAD(sealed, 0, 1);
        cipher.updateAAD(label.getBytes(UTF_8));
        return cipher;
    }

    private static Mac mac(byte[] key) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(key, "HmacSHA256"));
            return mac;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static byte[] random(int length) {
        byte[] bytes = new byte[length];
        RANDOM.nextBytes(bytes);
        return bytes;
    }
}
