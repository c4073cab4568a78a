%YAML 1.2
---
$id: http://devicetree.org/schemas/serial.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: Serial ports

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

properties:
  $nodename:
    pattern: "^serial(@[0-9a-f,]+)*$"

additionalProperties: true
