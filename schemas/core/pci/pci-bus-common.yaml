%YAML 1.2
---
$id: http://devicetree.org/schemas/pci/pci-bus-common.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: A PCI bus, behind a host bridge or another bridge

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

properties:
  $nodename:
    pattern: "^pcie?@"
  device_type:
    description: Marks the node as a PCI bus.
    const: pci
  "#address-cells":
    description: An address is a cell of flags and 64 bits.
    const: 3
  "#size-cells":
    description: A size has 64 bits.
    const: 2
  ranges:
    description: The windows through which the CPU reaches I/O and memory on the bus.
    oneOf:
      - minItems: 1
        maxItems: 32
        items:
          minItems: 5
          maxItems: 8
          items:
            - description: The space, and whether it is prefetchable or fixed.
              enum:
                - 0x1000000
                - 0x2000000
                - 0x3000000
                - 0x42000000
                - 0x43000000
                - 0x81000000
                - 0x82000000
                - 0x83000000
                - 0xc2000000
                - 0xc3000000
          additionalItems: true
      - type: boolean
  dma-ranges:
    description: The windows through which devices on the bus reach memory.
    oneOf:
      - minItems: 1
        maxItems: 32
        items:
          minItems: 5
          maxItems: 8
          items:
            - description: The space, and whether it is prefetchable or fixed.
              enum: [0x2000000, 0x3000000, 0x42000000, 0x43000000]
          additionalItems: true
      - type: boolean
  bus-range:
    description: The first and the last bus number.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 2
    maxItems: 2
    items:
      maximum: 255
  "#interrupt-cells":
    description: An interrupt is one of the pins INTA to INTD.
    const: 1
  interrupt-map:
    description: Routes those pins to interrupt controllers.
  interrupt-map-mask:
    description: The bits of the address and of the pin that `interrupt-map` compares.
    items:
      - minimum: 0
        maximum: 0xff00
      - const: 0
      - const: 0
      - minimum: 0
        maximum: 7
  num-lanes:
    description: The lanes that are wired.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 2, 4, 8, 16, 32]
  max-link-speed:
    description: The highest PCIe generation to train to.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 2, 3, 4]
  n-fts:
    description: The fast training sequences that the receiver needs, for each generation.
    $ref: /schemas/types.yaml#/definitions/uint8-array
    minItems: 1
    maxItems: 5
  eq-presets-8gts:
    description: The equalisation preset of each lane at 8 GT/s.
    $ref: /schemas/types.yaml#/definitions/uint16-array
    minItems: 1
    maxItems: 16
  eq-presets-16gts:
    description: The equalisation preset of each lane at 16 GT/s.
    $ref: /schemas/types.yaml#/definitions/uint8-array
    minItems: 1
    maxItems: 16
  eq-presets-32gts:
    description: The equalisation preset of each lane at 32 GT/s.
    $ref: /schemas/types.yaml#/definitions/uint8-array
    minItems: 1
    maxItems: 16
  eq-presets-64gts:
    description: The equalisation preset of each lane at 64 GT/s.
    $ref: /schemas/types.yaml#/definitions/uint8-array
    minItems: 1
    maxItems: 16
  external-facing:
    description: Users can plug in devices here, whose DMA is not to be trusted.
    type: boolean
  reset-gpios:
    description: The PERST# line.
    maxItems: 1
  wake-gpios:
    description: The WAKE# line.
    maxItems: 1
  supports-clkreq:
    description: The CLKREQ# line is wired.
    type: boolean
  aspm-no-l0s:
    description: The link must not enter L0s.
    type: boolean
  aspm-no-l1:
    description: The link must not enter L1.
    type: boolean
  aspm-no-l1ss:
    description: The link must not enter the substates of L1.
    type: boolean
  aspm-l0s-entry-delay-ns:
    description: How long the link idles before L0s.
  aspm-l1-entry-delay-ns:
    description: How long the link idles before L1.
  slot-power-limit-milliwatt:
    description: The most power that the slot gives.
    maxItems: 1
  vpcie12v-supply:
    description: The slot's 12 V.
  vpcie3v3-supply:
    description: The slot's 3.3 V.
  vpcie3v3aux-supply:
    description: The slot's auxiliary 3.3 V.
  vpcie1v8-supply:
    description: The slot's 1.8 V.

patternProperties:
  "@1?[0-9a-f](,[0-7])?$":
    description: A device and function on the bus.
    $ref: pci-device.yaml#
    type: object
    additionalProperties: true

required: [device_type, "#address-cells", "#size-cells", ranges]

additionalProperties: true
