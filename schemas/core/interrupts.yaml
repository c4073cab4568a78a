%YAML 1.2
---
$id: http://devicetree.org/schemas/interrupts.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: The interrupts of a device

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

select: true

properties:
  interrupts:
    description: The interrupts of the device, in the cells of its interrupt parent.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
  interrupts-extended:
    description: The interrupts of the device, each with its controller.
    $ref: /schemas/types.yaml#/definitions/phandle-array
  interrupt-names:
    description: A name for each interrupt.
    $ref: /schemas/types.yaml#/definitions/string-array
  interrupt-parent:
    description: The controller that takes the interrupts of this node and of those below it.
    $ref: /schemas/types.yaml#/definitions/phandle
  msi-parent:
    description: The controllers that take the device's MSIs, each with an optional device id.
    $ref: /schemas/types.yaml#/definitions/phandle-array
    items:
      minItems: 1
      maxItems: 2

dependentSchemas:
  interrupt-names:
    oneOf:
      - required: [interrupts]
      - required: [interrupts-extended]

additionalProperties: true
