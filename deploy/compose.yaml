# POSTGRES_PASSWORD=… COLLEGIUM_BASE_URL=https://profiles.example.edu docker compose -f deploy/compose.yaml up
name: collegium

x-collegium: &collegium
  build: ..
  image: collegium
  init: true
  restart: unless-stopped
  depends_on:
    database:
      condition: service_healthy
  environment:
    DATABASE_URL: postgresql://collegium:${POSTGRES_PASSWORD:?choose one of letters and digits}@database/collegium
    COLLEGIUM_BASE_URL: ${COLLEGIUM_BASE_URL:-http://localhost:3000}
    COLLEGIUM_TRUSTED_PROXIES: ${COLLEGIUM_TRUSTED_PROXIES:-0}

services:
  web:
    <<: *collegium
    command: [serve, --host, 0.0.0.0, --workers, '2', --no-jobs]
    ports: ['127.0.0.1:3000:3000']

  worker:
    <<: *collegium
    command: [worker]
    healthcheck:
      disable: true

  database:
    image: postgres:18
    restart: unless-stopped
    command: [postgres, -c, shared_buffers=2GB, -c, max_wal_size=4GB]
    shm_size: 512mb
    environment:
      POSTGRES_USER: collegium
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes: ['database:/var/lib/postgresql']
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, collegium]
      interval: 5s

volumes:
  database:
