server:
  address: 127.0.0.1
  port: 8080

spring:
  application:
    name: notes
  datasource:
    url: sqlite:notes.db

springdoc:
  api-docs:
    enabled: true
  swagger-ui:
    enabled: true
