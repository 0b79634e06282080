# acme.yaml:2: "../acme" is not a provider id; use up to 64 lower-case letters, digits, - . and _, starting with a letter or digit
id: ../acme
type: bedrock
