# Databases for this machine only. The first keeps its rows; the second is for the tests, and keeps none.
services:
  database:
    image: mysql:8.4
    environment: &environment
      MYSQL_DATABASE: app
      MYSQL_USER: app
      MYSQL_PASSWORD: development
      MYSQL_RANDOM_ROOT_PASSWORD: 'yes'
    healthcheck: &healthcheck
      test: mysqladmin ping --host 127.0.0.1
      interval: 2s
      start_period: 120s
    ports: ['127.0.0.1:3306:3306']
    volumes: ['database:/var/lib/mysql']

  test-database:
    image: mysql:8.4
    environment: *environment
    healthcheck: *healthcheck
    ports: ['127.0.0.1:3307:3306']
    tmpfs: /var/lib/mysql

volumes:
  database:
