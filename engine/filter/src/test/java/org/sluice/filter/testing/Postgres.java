package org.sluice.filter.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.sluice.content.worker.PrivateFolder;

/** A throwaway PostgreSQL server on loopback, shared by one JVM's tests and removed when that ends. */
public final class Postgres {
    public static final String PASSWORD = "throwaway-password";

    private static Postgres shared;

    private final Path programs;
    private final Path folder;
    private final int port;
    private int schemas;

    private Postgres() throws Exception {
        File[] versions = requireNonNullElse(new File("/usr/lib/postgresql").listFiles(), new File[0]);
        programs = Programs.find(
                        "initdb",
                        Stream.of(versions)
                                .map(version -> version.toPath().resolve("bin"))
                                .toArray(Path[]::new))
                .getParent();
        folder = Files.createTempDirectory("sluice-postgres");
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Path password = Files.writeString(folder.resolve("password"), PASSWORD);
        if (Programs.AS_ROOT) {
            for (Path path : List.of(folder, password)) {
                Files.setOwner(
                        path,
                        path.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
            }
        }
        run(
                "initdb",
                "--no-sync",
                "--username=sluice",
                "--auth=scram-sha-256",
                "--pwfile=" + password,
                "--encoding=UTF8",
                "--locale=C");
        Runtime.getRuntime().addShutdownHook(new Thread(this::remove));
        start();
    }

    public static synchronized Postgres shared() throws Exception {
        if (shared == null) {
            shared = new Postgres();
        }
        return shared;
    }

    /** Runs a statement on either database, and returns the first column of any rows. */
    public static List<String> query(String url, String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url, "sluice", PASSWORD);
                Statement statement = connection.createStatement()) {
            List<String> values = new ArrayList<>();
            if (statement.execute(sql)) {
                for (ResultSet rows = statement.getResultSet(); rows.next(); ) {
                    values.add(rows.getString(1));
                }
            }
            return values;
        }
    }

    /** The URL of a new, empty schema, without the password. */
    public synchronized String newSchema() throws SQLException {
        String url = "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=sluice&currentSchema=test" + ++schemas;
        query(url, "CREATE SCHEMA test" + schemas);
        return url;
    }

    public void start() throws Exception {
        run(
                "pg_ctl",
                "start",
                "--log=" + folder.resolve("log"),
                "--options=-p " + port + " -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off");
    }

    /** As a crash would. */
    public void stop() throws Exception {
        run("pg_ctl", "stop", "--mode=immediate");
    }

    private void remove() {
        try {
            stop();
        } catch (Exception | AssertionError e) {
            System.err.println("PostgreSQL was not running: " + e.getMessage());
        }
        PrivateFolder.delete(folder);
    }

    /** PostgreSQL refuses to run as root. */
    private void run(String program, String... arguments) throws Exception {
        List<String> command = new ArrayList<>(
                Programs.AS_ROOT
                        ? List.of(Programs.find("runuser", Path.of("/usr/sbin")).toString(), "-u", "nobody", "--")
                        : List.of());
        command.addAll(List.of(programs.resolve(program).toString(), "--pgdata=" + folder.resolve("data")));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }
}
