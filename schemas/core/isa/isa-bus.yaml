%YAML 1.2
---
$id: http://devicetree.org/schemas/isa/isa-bus.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: An ISA bus

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

properties:
  $nodename:
    pattern: "^isa@"
  device_type:
    description: Marks the node as an ISA bus.
    const: isa
  "#address-cells":
    description: An address is a space and an offset.
    const: 2
  "#size-cells":
    description: The cells of a size on this bus.
    const: 1
  ranges:
    description: Maps the memory and I/O spaces to the parent's addresses.

patternProperties:
  "@[mi]?[0-9a-f]{1,8}$":
    description: A device.
    type: object
    properties:
      reg:
        items:
          items:
            - description: 0 for memory, 1 for I/O.
              enum: [0, 1]
            - description: The address.
            - description: The size.
    required: [reg]

required: ["#address-cells", "#size-cells"]

additionalProperties: true
