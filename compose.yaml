# PostgreSQL, servers behind one address, and workers. docs/scaling.md says how to use it.
name: sentrylens

x-sentrylens: &sentrylens
  image: sentrylens
  pull_policy: never
  init: true
  restart: unless-stopped
  # A process takes up to 20 seconds to finish what it has begun.
  stop_grace_period: 30s
  env_file:
    - path: .env
      required: false
  environment:
    DATABASE_URL: postgresql://sentrylens@database/sentrylens
    PGPASSWORD: &password ${POSTGRES_PASSWORD:?Put a long random POSTGRES_PASSWORD in .env}
    PORT: 8000
    SENTRYLENS_URL: ${SENTRYLENS_URL:-http://127.0.0.1:8000}

services:
  database:
    image: pgvector/pgvector:pg18-trixie
    restart: unless-stopped
    command: [postgres, -c, shared_buffers=512MB, -c, max_wal_size=4GB]
    shm_size: 1gb
    environment:
      POSTGRES_PASSWORD: *password
    configs:
      - source: first-start
        target: /docker-entrypoint-initdb.d/sentrylens.sql
    volumes:
      - database:/var/lib/postgresql
    healthcheck:
      # Over TCP, which opens only after the first start's script has run.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, postgres]
      interval: 5s
      start_period: 60s

  server:
    <<: *sentrylens
    build: .
    command: [serve, --host, 0.0.0.0, --no-jobs]
    deploy:
      replicas: 2
    depends_on:
      database:
        condition: service_healthy

  worker:
    <<: *sentrylens
    command: [worker]
    deploy:
      replicas: 2
    # It has no port to ask. One that hangs loses its jobs to the others.
    healthcheck:
      disable: true
    depends_on:
      server:
        condition: service_healthy

  proxy:
    image: caddy:2-alpine
    restart: unless-stopped
    user: nobody
    environment:
      XDG_CONFIG_HOME: /tmp
      XDG_DATA_HOME: /tmp
    configs:
      - source: proxy
        target: /etc/caddy/Caddyfile
    ports:
      - ${SENTRYLENS_LISTEN:-127.0.0.1:8000}:8000
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:8000/health"]
      interval: 10s
    depends_on:
      server:
        condition: service_healthy

configs:
  # SentryLens is no superuser, and the superuser can sign in only from inside its container.
  first-start:
    content: |
      \getenv password POSTGRES_PASSWORD
      CREATE ROLE sentrylens LOGIN PASSWORD :'password';
      CREATE DATABASE sentrylens OWNER sentrylens;
      ALTER ROLE postgres PASSWORD NULL;
      \connect sentrylens
      CREATE EXTENSION vector;
  proxy:
    content: |
      {
        admin off
      }
      :8000 {
        reverse_proxy {
          dynamic a server 8000 {
            refresh 5s
          }
          # A server that refuses the connection is passed over.
          lb_try_duration 10s
        }
      }

volumes:
  database:
