spring:
  application:
    name: '__package__'
  datasource:
    # The default is the database in compose.yaml.
    url: ${DATABASE_URL:__developmentUrl__}

greeting:
  salutation: Hello
