# The gateway, from the archive that `mvn verify` builds. In the project's root:
#   docker build -f docker/Dockerfile -t sluice .
FROM eclipse-temurin:21-jre AS unpacked
ADD target/sluice-*.tar.gz /unpacked/
RUN mv /unpacked/sluice-* /sluice && rm -r /sluice/lib/james-3.9

FROM eclipse-temurin:21-jre
RUN apt-get update \
    && apt-get install -y --no-install-recommends tesseract-ocr fonts-dejavu-core curl \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --system --uid 2525 sluice \
    && install -d -o sluice -m 700 /opt/sluice/data /opt/sluice/keys
COPY --from=unpacked /sluice /opt/sluice
WORKDIR /opt/sluice
ENV PATH=/opt/sluice:$PATH
USER sluice
VOLUME ["/opt/sluice/data", "/opt/sluice/policies"]
EXPOSE 2525 8025
HEALTHCHECK --start-period=60s CMD ["curl", "-fs", "http://127.0.0.1:8025/health"]
ENTRYPOINT ["./sluice"]
# Mount your own conf/sluice.toml, with the next hop, local domains and trusted networks.
CMD ["serve", "--listen", "0.0.0.0:2525", "--console", "0.0.0.0:8025"]
