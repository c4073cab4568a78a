%YAML 1.2
---
$id: http://devicetree.org/schemas/bus/qemu,platform.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: The bus for the devices that QEMU's command line adds

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

select:
  properties:
    compatible:
      contains:
        const: qemu,platform
  required: [compatible]

properties:
  compatible:
    items:
      - const: qemu,platform
      - const: simple-bus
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
  interrupt-parent:
    description: The controller that takes the children's interrupts.

patternProperties:
  "@(0|[1-9a-f][0-9a-f]*)$":
    description: A device.
    type: object

required: [compatible, "#address-cells", "#size-cells", ranges]

additionalProperties: false
