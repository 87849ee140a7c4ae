package org.sluice.filter.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * 32 random bytes, from which a key is derived for each purpose. Sealed bytes are a version byte, a 12-byte nonce, and
 * AES-256-GCM ciphertext with its tag. Signatures are HMAC-SHA-256. Thread-safe.
 */
final class Secret {
    private static final int KEY_BYTES = 32;
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BITS = 128;
    private static final byte VERSION = 1;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final byte[] bytes;

    Secret(byte[] bytes) {
        this.bytes = bytes;
    }

    static Secret generate() {
        return new Secret(random(KEY_BYTES));
    }

    /** Compares in a time that tells nothing of where two signatures differ. */
    static boolean same(String one, String other) {
        return MessageDigest.isEqual(one.getBytes(UTF_8), other.getBytes(UTF_8));
    }

    byte[] bytes() {
        return bytes;
    }

    /** In hexadecimal. Each field, bytes or text, goes in with its length, so that none can run into the next. */
    String sign(String purpose, Object... fields) {
        Mac mac = mac(derive("sign " + purpose));
        for (Object field : fields) {
            byte[] content = field instanceof byte[] raw
                    ? raw
                    : Sql.storable(field.toString()).getBytes(UTF_8);
            mac.update(ByteBuffer.allocate(Integer.BYTES).putInt(content.length).array());
            mac.update(content);
        }
        return HexFormat.of().formatHex(mac.doFinal());
    }

    /** Encrypts, and binds the result to its {@code label}: it opens under no other. */
    byte[] seal(String label, byte[] clear) {
        byte[] sealed = new byte[1 + NONCE_BYTES + clear.length + TAG_BITS / 8];
        ByteBuffer.wrap(sealed).put(VERSION).put(random(NONCE_BYTES));
        try {
            cipher(Cipher.ENCRYPT_MODE, label, sealed).doFinal(clear, 0, clear.length, sealed, 1 + NONCE_BYTES);
            return sealed;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Empty if the bytes or the label were changed, or another secret sealed them. */
    Optional<byte[]> open(String label, byte[] sealed) {
        try {
            return Optional.of(cipher(Cipher.DECRYPT_MODE, label, sealed)
                    .doFinal(sealed, 1 + NONCE_BYTES, sealed.length - 1 - NONCE_BYTES));
        } catch (GeneralSecurityException | IllegalArgumentException changed) {
            return Optional.empty();
        }
    }

    private Cipher cipher(int mode, String label, byte[] sealed) throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(
                mode, new SecretKeySpec(derive("seal"), "AES"), new GCMParameterSpec(TAG_BITS, sealed, 1, NONCE_BYTES));
        cipher.updateAAD(sealed, 0, 1);
        cipher.updateAAD(Sql.storable(label).getBytes(UTF_8));
        return cipher;
    }

    private byte[] derive(String purpose) {
        return mac(bytes).doFinal(purpose.getBytes(UTF_8));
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
