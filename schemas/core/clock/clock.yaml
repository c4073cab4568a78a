%YAML 1.2
---
$id: http://devicetree.org/schemas/clock/clock.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: Clocks

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

select: true

properties:
  clocks:
    description: The clocks that feed the device.
    anyOf:
      - $ref: /schemas/types.yaml#/definitions/phandle-array
      - type: object
  clock-names:
    description: A name for each entry of `clocks`.
    $ref: /schemas/types.yaml#/definitions/string-array
  clock-ranges:
    description: The children may use the named clocks of this node.
    type: boolean
  clock-frequency:
    description: The frequency of the clock, in hertz.
    anyOf:
      - $ref: /schemas/types.yaml#/definitions/uint32
      - $ref: /schemas/types.yaml#/definitions/uint64
  bus-frequency:
    description: The frequency of the bus, in hertz.
    $ref: /schemas/types.yaml#/definitions/uint32
  assigned-clocks:
    description: The clocks that get a parent or a rate before the device probes.
    $ref: /schemas/types.yaml#/definitions/phandle-array
  assigned-clock-parents:
    description: A parent for each entry of `assigned-clocks`, or 0 to leave it.
    $ref: /schemas/types.yaml#/definitions/phandle-array
  assigned-clock-rates:
    description: A rate in hertz for each entry of `assigned-clocks`, or 0 to leave it.
    $ref: /schemas/types.yaml#/definitions/uint32-array
  assigned-clock-rates-u64:
    description: The same as `assigned-clock-rates`, 64 bits wide.
    $ref: /schemas/types.yaml#/definitions/uint64-array
  assigned-clock-sscs:
    description: The spread spectrum of each entry of `assigned-clocks`.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    items:
      items:
        - description: The frequency of the modulation.
        - description: Its depth.
        - description: Its direction.
          minimum: 0
          maximum: 3
  "#clock-cells":
    description: The cells that follow a reference to this clock provider.
  clock-output-names:
    description: A name for each clock that this node provides.
  clock-indices:
    description: The number of each clock in `clock-output-names`.
    $ref: /schemas/types.yaml#/definitions/uint32-array
  protected-clocks:
    description: The clocks that the firmware owns, which the OS must not touch.
    $ref: /schemas/types.yaml#/definitions/uint32-array

dependentRequired:
  clock-names: [clocks]
  clock-ranges: [clocks]
  assigned-clock-parents: [assigned-clocks]
  assigned-clock-rates: [assigned-clocks]
  assigned-clock-rates-u64: [assigned-clocks]
  assigned-clock-sscs: [assigned-clocks]
  clock-output-names: ["#clock-cells"]
  clock-indices: [clock-output-names]
  protected-clocks: ["#clock-cells"]

dependentSchemas:
  assigned-clocks:
    anyOf:
      - required: [clocks]
      - required: ["#clock-cells"]

additionalProperties: true
