package org.sluice.mailet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;
import org.sluice.api.FilterException;
import org.sluice.api.IsolatedClassLoader;
import org.sluice.api.MailFilter;
import org.sluice.api.Message;

/** The filter in a class loader of its own, so that its libraries and James's do not see each other. */
final class Engine implements MailFilter {
    private static final List<String> SHARED_PACKAGES = Stream.concat(
                    Stream.of("org.sluice.api.", "org.slf4j."),
                    Stream.ofNullable(System.getProperty(IsolatedClassLoader.ALSO_SHARED)))
            .toList();

    private final PluginFolder folder;
    private final IsolatedClassLoader loader;
    private final MailFilter filter;

    private Engine(PluginFolder folder, Map<String, String> parameters, Set<String> hostParameters)
            throws FilterException, IOException {
        this.folder = folder;
        Path libraries = folder.unpack();
        this.loader =
                new IsolatedClassLoader(libraries.resolve("engine"), Engine.class.getClassLoader(), SHARED_PACKAGES);
        this.filter = loader.inside(() -> ServiceLoader.load(MailFilter.Factory.class)
                .findFirst()
                .orElseThrow()
                .open(parameters, hostParameters, libraries.resolve("worker")));
    }

    static Engine open(Map<String, String> parameters, Set<String> hostParameters) throws FilterException {
        String data = parameters.getOrDefault("data", "");
        if (data.isEmpty()) {
            throw new FilterException("the parameter 'data' is missing");
        }
        try {
            PluginFolder folder = new PluginFolder(Path.of(data));
            try {
                return new Engine(folder, parameters, hostParameters);
            } catch (FilterException | IOException | RuntimeException e) {
                folder.close();
                throw e;
            }
        } catch (IOException e) {
            throw new FilterException("cannot write to the data folder " + data + ": " + e, e);
        }
    }

    @Override
    public Result filter(String queueId, Message message) throws FilterException {
        return loader.inside(() -> filter.filter(queueId, message));
    }

    @Override
    public Optional<Outgoing> nextOutgoing() throws FilterException {
        return loader.inside(filter::nextOutgoing);
    }

    @Override
    public void confirm(String outgoingId) throws FilterException {
        loader.inside(() -> {
            filter.confirm(outgoingId);
            return true;
        });
    }

    @Override
    public void keepHouse() throws FilterException {
        loader.inside(() -> {
            filter.keepHouse();
            return true;
        });
    }

    @Override
    public void close() {
        filter.close();
        folder.close();
    }
}
