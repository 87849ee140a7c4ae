package org.sluice.api;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Loads a folder of jars so that they and their host see nothing of each other but the JDK and some packages. */
public final class IsolatedClassLoader extends URLClassLoader {
    /**
     * A system property that names a package that a host shares with the engine besides the usual ones.
     * One that opens the store itself must share SQLite: two copies in a process do not see each other's locks.
     */
    public static final String ALSO_SHARED = "sluice.shared";

    static {
        registerAsParallelCapable();
    }

    private final ClassLoader host;
    private final List<String> sharedPrefixes;

    public IsolatedClassLoader(Path libraries, ClassLoader host, List<String> sharedPrefixes) throws IOException {
        super(jars(libraries), getPlatformClassLoader());
        this.host = host;
        this.sharedPrefixes = List.copyOf(sharedPrefixes);
    }

    /** Code that runs in a loader. */
    public interface Call<T, E extends Exception> {
        T call() throws E;
    }

    /** Makes a call with this as the thread's context loader, which is where libraries look for their services. */
    public <T, E extends Exception> T inside(Call<T, E> call) throws E {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(this);
        try {
            return call.call();
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        return sharedPrefixes.stream().anyMatch(name::startsWith)
                ? host.loadClass(name)
                : super.loadClass(name, resolve);
    }

    private static URL[] jars(Path folder) throws IOException {
        List<URL> jars = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(path -> path.toString().endsWith(".jar"))
                    .sorted()
                    .toList()) {
                jars.add(file.toUri().toURL());
            }
        }
        return jars.toArray(URL[]::new);
    }
}
