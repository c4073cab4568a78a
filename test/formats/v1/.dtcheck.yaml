include-paths: [include]
defines: [MODE=2]
schemas: [bindings]
rules:
  schema/undocumented*: off
  flexcom/no-child: error
max-warnings: 0
ignore: [vendor]
overlay-bases:
  "*.dtso": board.dts
