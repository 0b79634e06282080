# acme.yaml:2: id "other" is not the file's name; make the two the same
id: other
type: bedrock
