%YAML 1.2
---
$id: http://devicetree.org/schemas/reg.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: Addresses and registers

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

select: true

properties:
  reg:
    description: The device's addresses and sizes on its parent's bus.
    $ref: /schemas/types.yaml#/definitions/address
  "#address-cells":
    description: The cells of an address in the children's `reg`.
    maximum: 3
  "#size-cells":
    description: The cells of a size in the children's `reg`.
    maximum: 2
  ranges:
    description: Maps the children's addresses to the parent's. If it is empty, they are the same.
    oneOf:
      - $ref: /schemas/types.yaml#/definitions/uint32-matrix
      - type: boolean
  dma-ranges:
    description: Maps the addresses of the children's DMA to the parent's.
    oneOf:
      - $ref: /schemas/types.yaml#/definitions/uint32-matrix
      - type: boolean
  reg-io-width:
    description: The bytes of one access to a register.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 15
  reg-shift:
    description: How far a register's number is shifted left to give its offset.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1, 2]
  big-endian:
    description: The registers are big-endian.
    type: boolean
  little-endian:
    description: The registers are little-endian.
    type: boolean
  native-endian:
    description: The registers have the byte order of the CPU.
    type: boolean
  nonposted-mmio:
    description: Writes to the registers on this bus must not be posted.
    type: boolean

dependentRequired:
  "#size-cells": ["#address-cells"]
  big-endian: [reg]
  little-endian: [reg]
  native-endian: [reg]

allOf:
  - if:
      properties:
        "#address-cells":
          const: 1
        "#size-cells":
          const: 1
      required: ["#address-cells", "#size-cells"]
    then:
      patternProperties:
        "@":
          properties:
            reg:
              items:
                minItems: 2
                maxItems: 2
  - if:
      properties:
        "#address-cells":
          const: 2
        "#size-cells":
          const: 1
      required: ["#address-cells", "#size-cells"]
    then:
      patternProperties:
        "@":
          properties:
            reg:
              items:
                minItems: 3
                maxItems: 3
  - if:
      properties:
        "#address-cells":
          const: 2
        "#size-cells":
          const: 2
      required: ["#address-cells", "#size-cells"]
    then:
      patternProperties:
        "@":
          properties:
            reg:
              items:
                minItems: 4
                maxItems: 4

additionalProperties: true
