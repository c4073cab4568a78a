%YAML 1.2
---
$id: http://devicetree.org/schemas/gpio/gpio.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: GPIO controllers and connectors

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

select: true

properties:
  gpio-controller:
    description: This node provides GPIO lines.
    type: boolean
  "#gpio-cells":
    description: The cells that follow a reference to this node, usually a line and its flags.
  ngpios:
    description: The number of lines, if not all that the hardware has are wired.
    $ref: /schemas/types.yaml#/definitions/uint32
  gpio-line-names:
    description: A name for each line, or "" for one that is not used.
    $ref: /schemas/types.yaml#/definitions/non-unique-string-array
  gpio-reserved-ranges:
    description: The lines that must not be touched.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    items:
      items:
        - description: The first line.
        - description: The number of lines.
  gpio-ranges:
    description: Which pins the lines come out on.
    $ref: /schemas/types.yaml#/definitions/phandle-array
    items:
      items:
        - description: The pin controller.
        - description: The first line.
        - description: The first pin.
        - description: The number of lines.
  gpio-map:
    description: Routes a connector's lines to other controllers.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
  gpio-map-mask:
    description: The bits of a specifier that `gpio-map` compares.
    $ref: /schemas/types.yaml#/definitions/uint32-array
  gpio-map-pass-thru:
    description: The bits of a specifier that `gpio-map` passes on unchanged.
    $ref: /schemas/types.yaml#/definitions/uint32-array

dependentRequired:
  gpio-controller: ["#gpio-cells"]
  ngpios: ["#gpio-cells", gpio-controller]
  gpio-line-names: ["#gpio-cells", gpio-controller]
  gpio-reserved-ranges: ["#gpio-cells", gpio-controller]
  gpio-ranges: ["#gpio-cells", gpio-controller]
  gpio-map: ["#gpio-cells"]
  gpio-map-mask: [gpio-map]
  gpio-map-pass-thru: [gpio-map]

additionalProperties: true
