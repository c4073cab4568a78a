%YAML 1.2
---
$id: http://devicetree.org/schemas/aliases.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: Short names for nodes

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

properties:
  $nodename:
    const: aliases

patternProperties:
  "^[a-z][a-z0-9-]*$":
    description: The path of a node. A number at the end of the name numbers the device.
    $ref: /schemas/types.yaml#/definitions/string

additionalProperties: false
