%YAML 1.2
---
$id: http://devicetree.org/schemas/serial.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Serial ports

properties:
  $nodename:
    pattern: "^serial(@[0-9a-f,]+)*$"

additionalProperties: true
