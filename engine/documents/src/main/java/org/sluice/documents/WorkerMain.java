package org.sluice.documents;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.apache.poi.openxml4j.util.ZipSecureFile;
import org.apache.poi.util.IOUtils;
import org.sluice.content.Attachment;
import org.sluice.content.DocumentParser;
import org.sluice.content.Limits;
import org.sluice.content.Reading;
import org.sluice.content.RedactionException;
import org.sluice.content.worker.PrivateFolder;
import org.sluice.content.worker.Revision;
import org.sluice.content.worker.Wire;

/** Answers the server's requests until the server is gone. */
public final class WorkerMain {
    private WorkerMain() {}

    public static void main(String[] args) throws IOException {
        Wire wire = new Wire(System.in, new FileOutputStream(FileDescriptor.out));
        // Standard output carries the answers, and some libraries print to it.
        System.setOut(System.err);
        ProcessHandle.current()
                .parent()
                .ifPresent(server -> Thread.ofPlatform().daemon().start(() -> {
                    server.onExit().join();
                    end(0);
                }));
        int status = 1;
        try {
            serve(wire);
        } catch (OutOfMemoryError full) {
            status = Wire.OUT_OF_MEMORY_STATUS;
        } finally {
            end(status);
        }
    }

    private static void serve(Wire wire) throws IOException {
        Limits limits = wire.receiveLimits();
        configureLibraries(limits);
        DocumentParser parser = new Documents(new Tesseract(limits.ocrLanguages()));
        wire.sendReady();
        while (true) {
            Wire.Request request = wire.receiveRequest();
            Revision revision = request.revision();
            if (revision == null) {
                Reading reading = new Reading(limits, request.allowance(), parser, wire::sendPart, wire::sendUnscanned);
                parser.parse(request.document(), reading);
                wire.sendDone(reading.left());
            } else {
                sendCopy(
                        request.document(),
                        revision,
                        new Reading(limits, request.allowance(), parser, part -> {}, part -> {}),
                        wire);
            }
        }
    }

    private static void sendCopy(Attachment document, Revision revision, Reading reading, Wire wire)
            throws IOException {
        try {
            byte[] copy = reading.rewrite(document, revision);
            revision.requireAllTaken();
            wire.sendCopy(copy);
        } catch (RedactionException refusal) {
            wire.sendRefusal(refusal);
        }
    }

    private static void configureLibraries(Limits limits) {
        ProxySelector.setDefault(new NoNetwork());
        for (String access : List.of("DTD", "Schema", "Stylesheet")) {
            System.setProperty("javax.xml.accessExternal" + access, "");
        }
        // Newer JDKs count every &amp; against these, and allow fewer levels than nested tables have.
        System.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
        System.setProperty("jdk.xml.totalEntitySizeLimit", "0");
        System.setProperty("jdk.xml.maxElementDepth", "5000");
        // POI's own limits refuse some real files. The heap and the reading's limits stand in for them.
        IOUtils.setByteArrayMaxOverride(Math.max(limits.messageBytes(), Limits.DEFAULT.messageBytes()));
        ZipSecureFile.setMaxFileCount(limits.entries());
        ImageIO.setUseCache(false);
    }

    private static void end(int status) {
        try {
            ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
            Path folder = Path.of(System.getProperty("java.io.tmpdir"));
            if (folder.toString().contains("sluice-worker-")) {
                PrivateFolder.delete(folder);
            }
        } finally {
            Runtime.getRuntime().halt(status);
        }
    }

    /** No parser is set up to fetch anything. Should one try, URLs and sockets ask here first. */
    private static final class NoNetwork extends ProxySelector {
        @Override
        public List<Proxy> select(URI uri) {
            throw new IllegalStateException("a worker makes no connections");
        }

        @Override
        public void connectFailed(URI uri, SocketAddress address, IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}
