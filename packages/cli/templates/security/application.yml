# .env names the user for development. Git and the build leave it out.
spring.config.import: optional:file:.env
