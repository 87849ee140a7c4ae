package org.sluice.relay;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.apache.commons.configuration2.HierarchicalConfiguration;
import org.apache.commons.configuration2.XMLConfiguration;
import org.apache.commons.configuration2.ex.ConfigurationException;
import org.apache.commons.configuration2.tree.ImmutableNode;
import org.apache.james.server.core.configuration.ConfigurationProvider;
import org.apache.james.server.core.configuration.FileConfigurationProvider;
import org.apache.james.util.LoggingLevel;

/** James's XML files, with the gateway's settings in place of each {@code ${sluice:name}}. */
record XmlSettings(Path folder, Map<String, String> settings, Map<String, String> mailetParameters)
        implements ConfigurationProvider {
    private static final String MAILET_CLASS = "org.sluice.mailet.Sluice";
    private static final Set<String> FILES = Set.of("smtpserver", "mailetcontainer");

    @Override
    public HierarchicalConfiguration<ImmutableNode> getConfiguration(String component, LoggingLevel onError)
            throws ConfigurationException {
        Path file = folder.resolve(component + ".xml");
        // James also asks for the settings of parts that the relay replaces.
        if (!FILES.contains(component)) {
            return new XMLConfiguration();
        }
        try (InputStream in = Files.newInputStream(file)) {
            XMLConfiguration xml = FileConfigurationProvider.getConfig(in);
            xml.getInterpolator().registerLookup("sluice", settings::get);
            if (component.equals("mailetcontainer")) {
                addMailetParameters(xml, file);
            } else if (settings.containsKey("tlsCertificate")) {
                xml.setProperty("smtpserver.tls[@startTLS]", true);
                xml.setProperty("smtpserver.tls.certificates", "file://" + settings.get("tlsCertificate"));
                xml.setProperty("smtpserver.tls.privateKey", "file://" + settings.get("tlsKey"));
            }
            return xml;
        } catch (IOException | ConfigurationException e) {
            throw new ConfigurationException("cannot read " + file + ": " + requireNonNullElse(e.getCause(), e));
        }
    }

    private void addMailetParameters(XMLConfiguration xml, Path file) throws ConfigurationException {
        for (int processor = 0; processor <= xml.getMaxIndex("processors.processor"); processor++) {
            String mailets = "processors.processor(" + processor + ").mailet";
            for (int mailet = 0; mailet <= xml.getMaxIndex(mailets); mailet++) {
                String entry = mailets + "(" + mailet + ")";
                if (MAILET_CLASS.equals(xml.getString(entry + "[@class]"))) {
                    mailetParameters.forEach((name, value) -> xml.setProperty(entry + "." + name, value));
                    return;
                }
            }
        }
        throw new ConfigurationException(file + " has no " + MAILET_CLASS + ", so mail would leave unread");
    }
}
