# Databases for this machine only. The first keeps its rows; the second is for the tests, and keeps none.
services:
  database:
    image: postgres:17
    environment: &environment
      POSTGRES_DB: app
      POSTGRES_USER: app
      POSTGRES_PASSWORD: development
    healthcheck: &healthcheck
      test: pg_isready --host 127.0.0.1
      interval: 2s
      start_period: 60s
    ports: ['127.0.0.1:5432:5432']
    volumes: ['database:/var/lib/postgresql/data']

  test-database:
    image: postgres:17
    environment: *environment
    healthcheck: *healthcheck
    ports: ['127.0.0.1:5433:5432']
    tmpfs: /var/lib/postgresql/data

volumes:
  database:
