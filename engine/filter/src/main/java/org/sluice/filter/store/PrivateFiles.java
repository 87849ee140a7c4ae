package org.sluice.filter.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;

/** Makes files and folders that only their owner can open, where the file system has such a thing. */
public final class PrivateFiles {
    private interface Placement {
        void place(Path draft) throws IOException;
    }

    private PrivateFiles() {}

    public static void createFolder(Path folder) throws IOException {
        Files.createDirectories(folder, permissions(folder, "rwx------"));
    }

    /** Creates a file whole or not at all, and syncs it. Returns false if there is one already. */
    public static boolean create(Path file, byte[] content) throws IOException {
        try {
            write(file, content, draft -> {
                try {
                    // Unlike a rename, a link cannot replace a file that another process has just made.
                    Files.createLink(file, draft);
                } catch (FileSystemException | UnsupportedOperationException noLink) {
                    Files.move(draft, file);
                }
            });
            return true;
        } catch (FileAlreadyExistsException e) {
            return false;
        }
    }

    /** Replaces a file whole or not at all, and syncs it. It keeps its owner, so that root does not lock a server out. */
    static void replace(Path file, byte[] content) throws IOException {
        Path real = file.toRealPath();
        write(real, content, draft -> {
            if (isPosix(real)) {
                PosixFileAttributes before = Files.readAttributes(real, PosixFileAttributes.class);
                PosixFileAttributeView after = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
                after.setOwner(before.owner());
                after.setGroup(before.group());
                after.setPermissions(before.permissions());
            }
            Files.move(draft, real, StandardCopyOption.ATOMIC_MOVE);
        });
    }

    private static void write(Path file, byte[] content, Placement placement) throws IOException {
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        Path draft = Files.createTempFile(folder, ".new-", "", permissions(folder, "rw-------"));
        try {
            Files.write(draft, content, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            placement.place(draft);
            if (isPosix(folder)) {
                try (FileChannel channel = FileChannel.open(folder)) {
                    channel.force(true);
                }
            }
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** What went wrong with a file, in words: Java gives only the path for the commonest faults. */
    public static String describe(IOException fault) {
        return switch (fault) {
            case NoSuchFileException e -> e.getFile() + ": no such file or folder";
            case AccessDeniedException e -> e.getFile() + ": permission denied";
            case FileAlreadyExistsException e -> e.getFile() + ": is a file, not a folder";
            default -> String.valueOf(fault.getMessage());
        };
    }

    private static FileAttribute<?>[] permissions(Path path, String mode) {
        return isPosix(path)
                ? new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(mode))}
                : new FileAttribute<?>[0];
    }

    private static boolean isPosix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }
}
