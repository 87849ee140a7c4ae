package org.sluice.relay;

import java.io.BufferedInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URL;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import javax.jms.JMSException;
import org.apache.activemq.blob.BlobDownloadStrategy;
import org.apache.activemq.blob.BlobTransferPolicy;
import org.apache.activemq.blob.BlobUploadStrategy;
import org.apache.activemq.command.ActiveMQBlobMessage;

/**
 * Keeps each queued message's content in a file. James's own version does not sync the file before the client is told
 * "250", and finds it again by an absolute path, so a power cut or a moved data folder would lose mail.
 */
final class MessageFiles extends BlobTransferPolicy implements BlobUploadStrategy, BlobDownloadStrategy {
    private final Path folder;

    MessageFiles(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
    }

    @Override
    public BlobTransferPolicy copy() {
        return this;
    }

    @Override
    protected BlobUploadStrategy createUploadStrategy() {
        return this;
    }

    @Override
    protected BlobDownloadStrategy createDownloadStrategy() {
        return this;
    }

    @Override
    public URL uploadFile(ActiveMQBlobMessage message, File file) throws IOException {
        return uploadStream(message, Files.newInputStream(file.toPath()));
    }

    @Override
    public URL uploadStream(ActiveMQBlobMessage message, InputStream in) throws IOException {
        Path file = folder.resolve(UUID.randomUUID().toString());
        try (in;
                FileChannel content = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
                FileChannel entries = FileChannel.open(folder)) {
            in.transferTo(Channels.newOutputStream(content));
            content.force(true);
            entries.force(true);
        } catch (IOException e) {
            Files.deleteIfExists(file);
            throw e;
        }
        return URI.create(urlOf(file)).toURL();
    }

    @Override
    public InputStream getInputStream(ActiveMQBlobMessage message) throws IOException, JMSException {
        // James passes over a message whose file is gone only on FileInputStream's kind of exception. It reads
        // headers a byte at a time, which without a buffer costs as much as all the rest of relaying.
        return new BufferedInputStream(
                new FileInputStream(fileOf(message.getURL()).toFile()));
    }

    @Override
    public void deleteFile(ActiveMQBlobMessage message) throws IOException, JMSException {
        if (message.getURL() != null) {
            Files.deleteIfExists(fileOf(message.getURL()));
        }
    }

    List<Path> list() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    /** Removes what a crash left behind: mail that was never accepted, or that was already dealt with. */
    void keepOnly(Set<String> queuedUrls) throws IOException {
        for (Path file : list()) {
            if (!queuedUrls.contains(urlOf(file))) {
                Files.delete(file);
            }
        }
    }

    private static String urlOf(Path file) {
        return "file:/" + file.getFileName();
    }

    private Path fileOf(URL url) {
        return folder.resolve(url.getPath().substring(1));
    }
}
