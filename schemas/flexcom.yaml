%YAML 1.2
---
$id: http://devicetree.org/schemas/dtcheck/flexcom.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: Microchip Flexcom

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

description: |
  A wrapper around a USART, an SPI controller and an I2C controller. They share
  their pins, so only one of them works at a time. The node has two forms:

  - Mainline: `#address-cells` is 1, `ranges` is <0 base 0x800>, and
    `atmel,flexcom-mode` selects the function.
  - Opmode: `#address-cells` is 2, `ranges` has <opmode 0 address size> for each
    function, and the first `reg` cell of the enabled child selects the function.

  The flexcom/* rules check that the mode and the addresses match the children.

properties:
  compatible:
    contains:
      const: atmel,sama5d2-flexcom

  reg:
    $ref: /schemas/types.yaml#/definitions/address
    maxItems: 1

  clocks:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    maxItems: 1

  "#address-cells":
    description: 1 in the mainline form, 2 in the opmode form.
    enum: [1, 2]

  "#size-cells":
    const: 1

  ranges: true

  atmel,flexcom-mode:
    description: 1 for the USART, 2 for SPI, 3 for I2C.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 2, 3]

patternProperties:
  "^(serial|spi|i2c)@[0-9a-fA-F,]+$":
    type: object

  # Generic properties, which the operating system or boot loader reads on any device.
  "^(clock-names|label|name|(power-domain|reset|access-controller)(s|-names)|interrupt-parent)$": true
  "^(dma-coherent|linux,phandle|bootph-.+|u-boot,.+)$": true

required:
  - compatible
  - reg
  - clocks
  - ranges
  - "#address-cells"
  - "#size-cells"

if:
  properties:
    "#address-cells":
      const: 1
  required:
    - "#address-cells"
then:
  required:
    - atmel,flexcom-mode

additionalProperties: false

examples:
  - |
    #include <dt-bindings/mfd/atmel-flexcom.h>

    flexcom@f8034000 {
        compatible = "atmel,sama5d2-flexcom";
        reg = <0xf8034000 0x200>;
        ranges = <0 0xf8034000 0x800>;
        #address-cells = <1>;
        #size-cells = <1>;
        clocks = <&flx0_clk>;
        atmel,flexcom-mode = <ATMEL_FLEXCOM_MODE_USART>;

        serial@200 {
            reg = <0x200 0x200>;
        };
    };
