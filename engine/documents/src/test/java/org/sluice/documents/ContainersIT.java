package org.sluice.documents;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sluice.documents.Samples.SSN;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZOutputFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.bouncycastle.cms.CMSProcessableByteArray;
import org.bouncycastle.cms.CMSSignedDataGenerator;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sluice.core.policy.Action;

class ContainersIT {
    private static final byte[] SECRET = SSN.getBytes(UTF_8);

    @ParameterizedTest
    @ValueSource(strings = {"gz", "bzip2", "xz"})
    void readsArchivesInArchivesWhateverTheyAreCalled(String compression) throws IOException {
        byte[] inner = sevenZip(Samples.zip(Map.of("a.txt", SECRET)), null);
        byte[] tar = Samples.bytes(out -> {
            try (TarArchiveOutputStream archive = new TarArchiveOutputStream(
                    new CompressorStreamFactory().createCompressorOutputStream(compression, out))) {
                TarArchiveEntry entry = new TarArchiveEntry("photo.jpg");
                entry.setSize(inner.length);
                archive.putArchiveEntry(entry);
                archive.write(inner);
                archive.closeArchiveEntry();
            }
        });

        assertThat(Judge.SHARED.file("notes.txt", tar).places())
                .containsExactly("ssn in notes.txt/photo.jpg/entry/a.txt, line 1");
    }

    @Test
    void readsRar() {
        CRC32 checksum = new CRC32();
        checksum.update(SECRET);
        ByteBuffer entry =
                littleEndian(31).put((byte) 0x74).putShort((short) 0x8000).putShort((short) 33);
        entry.putInt(SECRET.length)
                .putInt(SECRET.length)
                .put((byte) 0)
                .putInt((int) checksum.getValue())
                .putInt(0);
        entry.put((byte) 20).put((byte) 0x30).putShort((short) 1).putInt(0).put((byte) 'a');
        byte[] rar = Samples.bytes(out -> {
            out.write("Rar!\u001a\u0007\0".getBytes(UTF_8));
            for (byte[] header : List.of(new byte[] {0x73, 0, 0, 13, 0, 0, 0, 0, 0, 0, 0}, entry.array())) {
                checksum.reset();
                checksum.update(header);
                out.write(littleEndian(2).putShort((short) checksum.getValue()).array());
                out.write(header);
            }
            out.write(SECRET);
        });

        assertThat(Judge.SHARED.file("f", rar).places()).containsExactly("ssn in f/a, line 1");
    }

    @Test
    void reportsAnArchiveWithAPassword() throws IOException {
        assertThat(Judge.SHARED
                        .file("f", sevenZip(SECRET, "secret".toCharArray()))
                        .unscanned())
                .singleElement()
                .asString()
                .endsWith("ENCRYPTED");
    }

    @Test
    void readsTheNamesOfEntries() {
        assertThat(Judge.SHARED
                        .file("f", Samples.zip(Map.of("scan_" + SSN + ".txt", "")))
                        .action())
                .isEqualTo(Action.REDACT);
    }

    @Test
    void readsAZipThatFollowsAnotherFile() {
        byte[] file = Samples.bytes(out -> {
            out.write(Samples.noise(1000));
            out.write(Samples.zip(Map.of("a", SECRET)));
        });

        assertThat(Judge.SHARED.file("f", file).places()).containsExactly("ssn in f/a, line 1");
    }

    @Test
    void readsWinmail() {
        byte[] tnef = Samples.bytes(out -> {
            out.write(littleEndian(6).putInt(0x223e9f78).array());
            out.write(attribute(1, 0x0002800c, SECRET));
            out.write(attribute(2, 0x00069002, new byte[14]));
            out.write(attribute(2, 0x00018010, "a.docx\0".getBytes(UTF_8)));
            out.write(attribute(2, 0x0006800f, Samples.word("<p><t>" + SSN + "</t></p>", Map.of())));
        });

        assertThat(Judge.SHARED.file("winmail.dat", tnef).places())
                .containsExactly("ssn in winmail.dat/body, line 1", "ssn in winmail.dat/a.docx, line 1");
    }

    @Test
    void readsAnOutlookMessageAndItsAttachment() {
        byte[] msg = Samples.bytes(out -> {
            try (POIFSFileSystem files = new POIFSFileSystem()) {
                files.createDocument(new ByteArrayInputStream(SECRET), "__substg1.0_0037001E");
                files.createDirectory("__attach_version1.0_#00000000")
                        .createDocument(
                                "__substg1.0_37010102", new ByteArrayInputStream(Samples.zip(Map.of("a", SECRET))));
                files.writeFilesystem(out);
            }
        });

        assertThat(Judge.SHARED.file("f", msg).places())
                .contains("ssn in f, line 1")
                .anyMatch(place -> place.endsWith("/a, line 1"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void opensASignedMessageAndAllowsADetachedSignature(boolean opaque) {
        byte[] inner = Samples.message(Map.of("a", SECRET));
        byte[] signed = Samples.bytes(out -> out.write(new CMSSignedDataGenerator()
                .generate(new CMSProcessableByteArray(inner), opaque)
                .getEncoded()));

        assertThat(Judge.SHARED
                        .message(Samples.message(Map.of("smime", signed)))
                        .action())
                .isEqualTo(opaque ? Action.REDACT : Action.ALLOW);
    }

    @ParameterizedTest
    @CsvSource({
        "a public key,99010d04,ALLOW",
        "a font,774f464600010000,ALLOW",
        "a song,49443303000000000000fffb9000,ALLOW",
        "Finder settings,0000000142756431,ALLOW",
        "PGP mail,85010c03,TAG",
        "PGP with a password,8c0d04,QUARANTINE",
        "a program,7f454c46,QUARANTINE",
        "noise,0102,QUARANTINE"
    })
    void judgesFilesWithoutTextByTheirKind(String kind, String start, Action action) {
        byte[] file = ByteBuffer.wrap(Samples.noise(2000))
                .put(HexFormat.of().parseHex(start))
                .array();

        assertThat(Judge.SHARED.file(kind, file).action()).isEqualTo(action);
    }

    private static byte[] attribute(int level, int id, byte[] data) {
        int sum = IntStream.range(0, data.length).map(at -> data[at] & 0xff).sum();
        return littleEndian(data.length + 11)
                .put((byte) level)
                .putInt(id)
                .putInt(data.length)
                .put(data)
                .putShort((short) sum)
                .array();
    }

    private static ByteBuffer littleEndian(int length) {
        return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static byte[] sevenZip(byte[] content, char @Nullable [] password) throws IOException {
        SeekableInMemoryByteChannel channel = new SeekableInMemoryByteChannel();
        try (SevenZOutputFile archive = new SevenZOutputFile(channel, password)) {
            SevenZArchiveEntry entry = new SevenZArchiveEntry();
            entry.setName("entry");
            archive.putArchiveEntry(entry);
            archive.write(content);
            archive.closeArchiveEntry();
            archive.finish();
            return Arrays.copyOf(channel.array(), (int) channel.size());
        }
    }
}
