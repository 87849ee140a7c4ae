# One gateway before a test inbox. Send to localhost:2525, read the inbox at http://localhost:8080, review at
# http://localhost:8025. In the project's root, after `mvn verify`:
#   docker compose -f docker/compose.yaml up --build
services:
  gateway:
    build: { context: .., dockerfile: docker/Dockerfile }
    init: true
    ports: ["127.0.0.1:2525:2525", "127.0.0.1:8025:8025"]
    volumes:
      - ./single.toml:/opt/sluice/conf/sluice.toml:ro
      - ../policies:/opt/sluice/policies:ro
      - data:/opt/sluice/data
  inbox:
    image: axllent/mailpit:v1.27
    ports: ["127.0.0.1:8080:8025"]

volumes:
  data:

networks:
  default:
    ipam:
      config: [{ subnet: 172.28.25.0/24 }]
