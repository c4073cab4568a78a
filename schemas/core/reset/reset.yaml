%YAML 1.2
---
$id: http://devicetree.org/schemas/reset/reset.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: Resets

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

select: true

properties:
  resets:
    description: The reset lines of the device.
    $ref: /schemas/types.yaml#/definitions/phandle-array
  reset-names:
    description: A name for each entry of `resets`.
    $ref: /schemas/types.yaml#/definitions/string-array
  "#reset-cells":
    description: The cells that follow a reference to this reset controller.
    maximum: 2

dependentRequired:
  reset-names: [resets]

additionalProperties: true
