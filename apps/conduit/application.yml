server:
  address: 127.0.0.1

spring:
  application:
    name: conduit
  datasource:
    url: sqlite:conduit.db
  flyway:
    locations: classpath:db/migration/{vendor}
  cache:
    # A process sees its own changes at once. Without Redis, it sees another's after this long.
    time-to-live: 10s
  web:
    cors:
      # Tokens travel in a header and never in a cookie, so another site's page cannot act as a user.
      allowed-origins: '*'

springdoc:
  api-docs:
    enabled: true
  swagger-ui:
    enabled: true
