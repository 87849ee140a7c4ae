# Build from the project's root: docker build -f docker/Dockerfile -t sluice .
FROM maven:3-eclipse-temurin-21 AS build
WORKDIR /src
COPY . .
RUN mvn -B -Dlauncher package

FROM eclipse-temurin:21-jre
RUN apt-get update \
    && apt-get install -y --no-install-recommends tesseract-ocr curl \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --system sluice \
    && install -d -o sluice -m 700 /opt/sluice/data
WORKDIR /opt/sluice
COPY sluice LICENSE NOTICE ./
COPY conf conf
COPY policies policies
COPY --from=build /src/target/launcher/lib/cli lib/cli
COPY --from=build /src/target/launcher/lib/relay lib/relay
COPY --from=build /src/target/launcher/lib/worker lib/worker
COPY --from=build /src/target/launcher/lib/james-3.8 lib/james-3.8
ENV SLUICE_LIB=/opt/sluice/lib
USER sluice
VOLUME /opt/sluice/data
EXPOSE 2525
HEALTHCHECK --start-period=60s CMD ["curl", "-fs", "http://127.0.0.1:8025/health"]
ENTRYPOINT ["./sluice"]
# Mount your own conf/sluice.toml, with the next hop, local domains and trusted networks.
CMD ["serve", "--listen", "0.0.0.0:2525"]
