package org.sluice.documents;

import java.io.EOFException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import org.sluice.content.DocumentParser;
import org.sluice.content.Limits;
import org.sluice.content.Reading;
import org.sluice.content.worker.Ocr;
import org.sluice.content.worker.PrivateFolder;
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
                    end();
                }));
        try {
            Limits limits = wire.receiveLimits();
            DocumentParser parser = new TikaParser(Ocr.isInstalled());
            while (true) {
                wire.sendDone();
                parser.parse(wire.receiveDocument(), new Reading(limits, parser, wire::sendPart, wire::sendUnscanned));
            }
        } catch (EOFException serverGone) {
            end();
        }
    }

    private static void end() {
        ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
        Path folder = Path.of(System.getProperty("java.io.tmpdir"));
        if (folder.toString().contains("sluice-worker-")) {
            PrivateFolder.delete(folder);
        }
        Runtime.getRuntime().halt(0);
    }
}
