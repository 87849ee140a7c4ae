package org.sluice.cli.inspect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.api.gax.core.NoCredentialsProvider;
import com.google.api.gax.httpjson.InstantiatingHttpJsonChannelProvider;
import com.google.api.gax.rpc.FixedHeaderProvider;
import com.google.api.gax.rpc.InvalidArgumentException;
import com.google.api.gax.rpc.UnauthenticatedException;
import com.google.cloud.dlp.v2.DlpServiceClient;
import com.google.cloud.dlp.v2.DlpServiceSettings;
import com.google.privacy.dlp.v2.ContentItem;
import com.google.privacy.dlp.v2.Finding;
import com.google.privacy.dlp.v2.InfoType;
import com.google.privacy.dlp.v2.InspectConfig;
import com.google.privacy.dlp.v2.InspectContentRequest;
import com.google.privacy.dlp.v2.Likelihood;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sluice.content.DocumentParser;
import org.sluice.content.Limits;
import org.sluice.core.text.Unscanned;

/** Google's own client, over HTTP on loopback and with no Google credentials. */
class InspectEndpointTest {
    private static final String TOKEN = "a-token-for-this-test";

    private HttpServer server;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        DocumentParser none = (document, reading) -> reading.report(document.name(), Unscanned.Reason.UNSUPPORTED);
        server.createContext("/v2/", new InspectEndpoint(new ContentInspection(Limits.DEFAULT, none), TOKEN));
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"projects/p", "projects/p/locations/global"})
    void answersGooglesClient(String parent) throws IOException {
        assertThat(inspect(TOKEN, parent, "EMAIL_ADDRESS")).singleElement().satisfies(finding -> {
            assertThat(finding.getQuote()).isEqualTo("robin@example.org");
            assertThat(finding.getInfoType().getName()).isEqualTo("EMAIL_ADDRESS");
            assertThat(finding.getLikelihood()).isEqualTo(Likelihood.VERY_LIKELY);
            assertThat(finding.getLocation().getByteRange().getStart()).isEqualTo(10);
        });
    }

    @Test
    void refusesInTheFormThatTheClientExpects() {
        assertThatThrownBy(() -> inspect("wrong", "projects/p", "EMAIL_ADDRESS"))
                .isInstanceOf(UnauthenticatedException.class);
        assertThatThrownBy(() -> inspect(TOKEN, "projects/p", "NO_SUCH_TYPE"))
                .isInstanceOf(InvalidArgumentException.class)
                .hasStackTraceContaining("NO_SUCH_TYPE");
    }

    private List<Finding> inspect(String token, String parent, String type) throws IOException {
        String endpoint = "http://" + server.getAddress().getAddress().getHostAddress() + ":"
                + server.getAddress().getPort();
        DlpServiceSettings settings = DlpServiceSettings.newHttpJsonBuilder()
                .setTransportChannelProvider(InstantiatingHttpJsonChannelProvider.newBuilder()
                        .setEndpoint(endpoint)
                        .build())
                .setEndpoint(endpoint)
                .setCredentialsProvider(NoCredentialsProvider.create())
                .setHeaderProvider(FixedHeaderProvider.create("Authorization", "Bearer " + token))
                .build();
        try (DlpServiceClient client = DlpServiceClient.create(settings)) {
            return client.inspectContent(InspectContentRequest.newBuilder()
                            .setParent(parent)
                            .setItem(ContentItem.newBuilder().setValue("Grüß an robin@example.org"))
                            .setInspectConfig(InspectConfig.newBuilder()
                                    .addInfoTypes(InfoType.newBuilder().setName(type))
                                    .setIncludeQuote(true)
                                    .setMinLikelihood(Likelihood.LIKELY))
                            .build())
                    .getResult()
                    .getFindingsList();
        }
    }
}
