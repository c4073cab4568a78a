%YAML 1.2
---
$id: http://devicetree.org/schemas/options.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: Settings for the firmware

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

properties:
  $nodename:
    const: options
  "#address-cells":
    description: The cells of an address on this bus.
  "#size-cells":
    description: The cells of a size on this bus.

additionalProperties:
  description: The settings of one program.
  type: object
