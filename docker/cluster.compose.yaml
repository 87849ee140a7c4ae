# Two gateways on one PostgreSQL, at localhost:2525 and 2526, with their consoles at 8025 and 8026 and a test inbox at 8080.
# In the project's root, after `mvn verify`:
#   export DATABASE_PASSWORD=...
#   docker compose -f docker/cluster.compose.yaml up --build
x-gateway: &gateway
  build: { context: .., dockerfile: docker/Dockerfile }
  init: true
  restart: on-failure
  secrets: [database_password]

services:
  first:
    <<: *gateway
    depends_on: { database: { condition: service_healthy } }
    ports: ["127.0.0.1:2525:2525", "127.0.0.1:8025:8025"]
    volumes:
      - ./cluster.toml:/opt/sluice/conf/sluice.toml:ro
      - ../policies:/opt/sluice/policies:ro
      - keys:/opt/sluice/keys
      - first:/opt/sluice/data
  second:
    <<: *gateway
    # The first one makes the key.
    depends_on: { first: { condition: service_healthy } }
    ports: ["127.0.0.1:2526:2525", "127.0.0.1:8026:8025"]
    volumes:
      - ./cluster.toml:/opt/sluice/conf/sluice.toml:ro
      - ../policies:/opt/sluice/policies:ro
      - keys:/opt/sluice/keys
      - second:/opt/sluice/data
  database:
    image: postgres:17
    environment: { POSTGRES_USER: sluice, POSTGRES_PASSWORD_FILE: /run/secrets/database_password }
    secrets: [database_password]
    healthcheck: { test: [CMD, pg_isready, -h, 127.0.0.1, -U, sluice], interval: 2s, retries: 30 }
    volumes: ["database:/var/lib/postgresql/data"]
  inbox:
    image: axllent/mailpit:v1.27
    ports: ["127.0.0.1:8080:8025"]

secrets:
  database_password: { environment: DATABASE_PASSWORD }

volumes: { keys: {}, first: {}, second: {}, database: {} }

networks:
  default:
    ipam:
      config: [{ subnet: 172.28.26.0/24 }]
