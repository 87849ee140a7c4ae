# Apache's own James image with the plugin in it. In the project's root, after `mvn verify`:
#   docker build -f docker/james.Dockerfile -t james-with-sluice .
# Mount your conf folder at /root/conf, with conf/stock-james-snippet.xml pasted into its mailetcontainer.xml.
FROM eclipse-temurin:21-jre AS unpacked
ADD target/sluice-*.tar.gz /unpacked/
RUN mv /unpacked/sluice-* /sluice

FROM apache/james:memory-3.9.0
RUN apt-get update \
    && apt-get install -y --no-install-recommends tesseract-ocr fonts-dejavu-core \
    && rm -rf /var/lib/apt/lists/*
COPY --from=unpacked /sluice/lib/james-3.9/extensions-jars/sluice.jar /root/extensions-jars/
COPY --from=unpacked /sluice/policies /etc/sluice/policies
VOLUME ["/var/lib/sluice"]
