# Read when SPRING_PROFILES_ACTIVE is prod.
spring:
  datasource:
    # With no default, a deployment that lacks the variable stops and says so.
    url: ${DATABASE_URL}
