%YAML 1.2
---
$id: http://devicetree.org/schemas/pci/pci-device.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: A device on a PCI bus

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

properties:
  compatible:
    description: Its ids as "pciVVVV,DDDD", or its class as "pciclass,CCSS".
    contains:
      pattern: "^(pci[0-9a-f]{2,4},[0-9a-f]{1,4}|pciclass,[01][0-9a-f]{3}([0-9a-f]{2})?)$"
  reg:
    description: Its configuration space comes first.
    items:
      - items:
          - description: The bus, device and function.
            maximum: 0xffff00
            multipleOf: 0x100
          - const: 0
          - const: 0
          - const: 0
          - const: 0
    additionalItems: true
  assigned-addresses:
    description: The addresses that the firmware has given to its BARs.
    $ref: /schemas/types.yaml#/definitions/uint32-array
  interrupts:
    description: Its pin, from 1 for INTA to 4 for INTD.
    items:
      - items:
          - enum: [1, 2, 3, 4]
  interrupts-extended:
    description: Its interrupts on other controllers.
  vendor-id:
    description: The vendor id, where the hardware reports a wrong one.
    $ref: /schemas/types.yaml#/definitions/uint32
  device-id:
    description: The device id, where the hardware reports a wrong one.
    $ref: /schemas/types.yaml#/definitions/uint32
  wake-gpios:
    description: Its WAKE# line.
    maxItems: 1
  t-power-on-us:
    description: How long it takes to leave L1.2.
    maximum: 3100

required: [reg]

additionalProperties: true
