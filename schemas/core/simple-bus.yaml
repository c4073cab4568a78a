%YAML 1.2
---
$id: http://devicetree.org/schemas/simple-bus.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: A bus that needs no driver

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

properties:
  $nodename:
    pattern: "^(bus|[a-z][a-z0-9-]+-bus|soc|ahb|apb|axi|localbus)(@.+)?$"
  compatible:
    contains:
      const: simple-bus
  "#address-cells":
    description: The cells of an address on this bus.
    enum: [1, 2]
  "#size-cells":
    description: The cells of a size on this bus.
    enum: [1, 2]
  ranges:
    description: Maps the children's addresses to the parent's.
  dma-ranges:
    description: Maps the addresses of the children's DMA to the parent's.
  nonposted-mmio:
    description: Writes to the registers on this bus must not be posted.
    type: boolean

patternProperties:
  "@([0-9a-f],)?(0|[1-9a-f][0-9a-f]*)$":
    $ref: "#/$defs/mapped"

required: [compatible, "#address-cells", "#size-cells", ranges]

additionalProperties:
  description: A child without an address can only be a bus that changes none.
  if:
    type: object
  then:
    properties:
      ranges:
        type: boolean
    required: [ranges]

$defs:
  mapped:
    description: A child in the address space of this bus.
    type: object
    properties:
      reg:
        minItems: 1
        maxItems: 1024
        items:
          minItems: 2
          maxItems: 4
      ranges:
        oneOf:
          - minItems: 1
            maxItems: 1024
            items:
              minItems: 3
              maxItems: 7
          - type: boolean
    anyOf:
      - required: [reg]
      - required: [ranges]
    additionalProperties: true
