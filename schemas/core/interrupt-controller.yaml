%YAML 1.2
---
$id: http://devicetree.org/schemas/interrupt-controller.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: Interrupt controllers

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

properties:
  $nodename:
    pattern: "^interrupt-controller(@[0-9a-f,]+)*$"
  interrupt-controller:
    description: This node takes interrupts.
    type: boolean
  "#interrupt-cells":
    description: The cells of one interrupt that goes to this node.
  "#address-cells":
    description: The cells of address that an `interrupt-map` gives with this controller.
  interrupt-map:
    description: Routes the children's interrupts to other controllers.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
  interrupt-map-mask:
    description: The bits of an address and an interrupt that `interrupt-map` compares.
    $ref: /schemas/types.yaml#/definitions/uint32-array
  wakeup-parent:
    description: The controller that takes these interrupts while the system sleeps.
    $ref: /schemas/types.yaml#/definitions/phandle

dependentRequired:
  interrupt-controller: ["#interrupt-cells"]
  interrupt-map: ["#interrupt-cells"]
  interrupt-map-mask: [interrupt-map]

dependentSchemas:
  "#interrupt-cells":
    anyOf:
      - required: [interrupt-controller]
      - required: [interrupt-map]

additionalProperties: true
