# yaml-language-server: $schema=../provider.schema.json
id: yolo-auto
name: Yolo Auto
type: openai-compat
base_url: https://yolo-auto.com/v1
key:
  prefixes: [yolo_]
