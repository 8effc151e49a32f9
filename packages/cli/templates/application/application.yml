spring:
  application:
    name: '__package__'

greeting:
  salutation: Hello
