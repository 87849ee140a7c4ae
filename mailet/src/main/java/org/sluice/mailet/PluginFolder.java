package org.sluice.mailet;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sluice.api.FilterException;

/**
 * Where the jars inside the plugin are unpacked: {@code plugin} in the data folder, since temporary folders get swept
 * under a server that runs for months. Its lock keeps the data folder to one mailet; two would each load
 * SQLite, and the copies would not see each other's locks.
 */
final class PluginFolder implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PluginFolder.class);
    private static final String NESTED = "META-INF/sluice/";

    private final Path folder;
    private final FileChannel lock;

    PluginFolder(Path data) throws IOException, FilterException {
        this.folder = data.toAbsolutePath().resolve("plugin");
        if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.createDirectories(
                    folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        } else {
            Files.createDirectories(folder);
        }
        this.lock = FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (!tryLock()) {
            lock.close();
            throw new FilterException("the data folder " + data + " is in use by another server or mailet entry");
        }
    }

    private boolean tryLock() throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException inThisProcess) {
            return false;
        }
    }

    /** Makes the {@code engine} and {@code worker} folders hold exactly this plugin's jars, and returns their parent. */
    Path unpack() throws IOException {
        Set<Path> wanted = new HashSet<>();
        try (ZipFile plugin = new ZipFile(pluginJar())) {
            for (ZipEntry entry : Collections.list(plugin.entries())) {
                if (entry.getName().startsWith(NESTED) && !entry.isDirectory()) {
                    Path jar = folder.resolve(entry.getName().substring(NESTED.length()));
                    wanted.add(jar);
                    if (!Files.exists(jar) || checksum(jar) != entry.getCrc()) {
                        Files.createDirectories(requireNonNull(jar.getParent()));
                        try (InputStream in = plugin.getInputStream(entry)) {
                            Files.copy(in, jar, StandardCopyOption.REPLACE_EXISTING);
                        }
                    }
                }
            }
        }
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path old : files.filter(file -> file.toString().endsWith(".jar") && !wanted.contains(file))
                    .toList()) {
                Files.delete(old);
            }
        }
        return folder;
    }

    private static File pluginJar() throws IOException {
        try {
            return new File(PluginFolder.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
    }

    private static long checksum(Path file) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(file), new CRC32())) {
            in.transferTo(OutputStream.nullOutputStream());
            return in.getChecksum().getValue();
        }
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            LOG.warn("Could not unlock {}", folder);
        }
    }
}
