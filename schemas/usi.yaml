%YAML 1.2
---
$id: http://devicetree.org/schemas/dtcheck/usi.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: Samsung Universal Serial Interface (USI)

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

description: |
  A wrapper around a UART, an SPI controller and one or two I2C controllers. The
  mode is written to a SW_CONF register in a system controller. Version 2 has
  registers of its own, and runs one protocol at a time. Version 1 has no
  registers of its own, and can run its second I2C controller at the same time
  as the first one or as the UART.

  The usi/* rules check that the mode matches the children, and that
  samsung,sysreg names a valid SW_CONF register.

properties:
  $nodename:
    pattern: "^usi@[0-9a-fA-F]+$"

  compatible:
    contains:
      enum:
        - samsung,exynos850-usi # version 2
        - samsung,exynos-usi-v2 # version 2, as first proposed
        - samsung,exynos8895-usi # version 1
        - samsung,exynos-usi-v1 # version 1, with the mode numbers first proposed

  reg:
    $ref: /schemas/types.yaml#/definitions/address
    maxItems: 1

  clocks:
    description: The bus clock, then the operating clock of the selected controller.
    $ref: /schemas/types.yaml#/definitions/phandle-array
    maxItems: 2

  clock-names:
    items:
      - const: pclk
      - const: ipclk

  ranges: true

  "#address-cells":
    const: 1

  "#size-cells":
    const: 1

  samsung,sysreg:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    items:
      - items:
          - description: the system controller
          - description: the offset of the SW_CONF register in the system controller

  samsung,mode:
    description: Selects the protocol. The values depend on the compatible; see below.
    $ref: /schemas/types.yaml#/definitions/uint32

  samsung,clkreq-on:
    description: Keeps the clock running. A UART needs this to receive.
    type: boolean

patternProperties:
  "^(serial|spi|i2c)@[0-9a-fA-F]+$":
    type: object

  # Generic properties, which the operating system or boot loader reads on any device.
  "^(label|name|(power-domain|reset|access-controller)(s|-names)|interrupt-parent)$": true
  "^(dma-coherent|linux,phandle|bootph-.+|u-boot,.+)$": true

required:
  - compatible
  - ranges
  - clocks
  - clock-names
  - "#address-cells"
  - "#size-cells"
  - samsung,sysreg
  - samsung,mode

allOf:
  - if:
      properties:
        compatible:
          contains:
            enum:
              - samsung,exynos850-usi
              - samsung,exynos-usi-v2
    then:
      properties:
        samsung,mode:
          description: none, UART, SPI, I2C
          enum: [0, 1, 2, 3]
      required:
        - reg
    else:
      properties:
        reg: false
        samsung,clkreq-on: false

  - if:
      properties:
        compatible:
          contains:
            const: samsung,exynos8895-usi
    then:
      properties:
        samsung,mode:
          description: none, UART, SPI, I2C0, I2C1, I2C0 and I2C1, UART and I2C1
          enum: [0, 1, 2, 3, 4, 5, 6]

  - if:
      properties:
        compatible:
          contains:
            const: samsung,exynos-usi-v1
    then:
      properties:
        samsung,mode:
          description: none, I2C0, I2C1, I2C0 and I2C1, SPI, UART, UART and I2C1
          enum: [4, 5, 6, 7, 8, 9, 10]

additionalProperties: false

examples:
  - |
    #include <dt-bindings/soc/samsung,exynos-usi.h>

    usi@138200c0 {
        compatible = "samsung,exynos850-usi";
        reg = <0x138200c0 0x20>;
        ranges;
        #address-cells = <1>;
        #size-cells = <1>;
        clocks = <&cmu 1>, <&cmu 2>;
        clock-names = "pclk", "ipclk";
        samsung,sysreg = <&sysreg 0x1010>;
        samsung,mode = <USI_V2_UART>;
        samsung,clkreq-on;

        serial@13820000 {
            reg = <0x13820000 0xc0>;
        };
    };
