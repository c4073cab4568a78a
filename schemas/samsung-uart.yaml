%YAML 1.2
---
$id: http://devicetree.org/schemas/dtcheck/samsung-uart.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: Samsung UART

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

description: |
  The UART of Samsung's S3C, S5P and Exynos SoCs, and of the Apple, Axis, Google
  and Tesla SoCs that reuse it. This binding allows properties and children that
  it does not list, because vendor kernels and boot loaders add many properties,
  and a device attached to the UART is a child node.

  The samsung-uart/* rules check the clocks, which the driver looks up by name,
  and the serialN alias.

properties:
  compatible:
    contains:
      enum:
        - apple,s5l-uart
        - axis,artpec8-uart
        - google,gs101-uart
        - samsung,exynos4210-uart
        - samsung,exynos5433-uart
        - samsung,exynos850-uart
        - samsung,exynos8895-uart
        - samsung,s3c6400-uart
        - samsung,s5pv210-uart

  reg:
    $ref: /schemas/types.yaml#/definitions/address
    maxItems: 1

  reg-io-width:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 4]

  interrupts:
    description: The only interrupt, or the receive and the transmit interrupt.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    minItems: 1
    maxItems: 2

  clocks:
    description: The bus clock and up to four baud clocks.
    $ref: /schemas/types.yaml#/definitions/phandle-array
    minItems: 1
    maxItems: 5

  clock-names:
    $ref: /schemas/types.yaml#/definitions/string-array

  dmas:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    maxItems: 2

  dma-names:
    description: The driver asks for the channels by name, so either order works.
    $ref: /schemas/types.yaml#/definitions/string-array
    maxItems: 2
    minItems: 2
    items:
      enum: [rx, tx]

  samsung,uart-fifosize:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [16, 64, 256]

required:
  - compatible
  - reg

allOf:
  # U-Boot polls the UART, and its own trees have neither clock-names nor interrupts.
  # So interrupts is required only together with clock-names.
  - if:
      required:
        - clock-names
    then:
      required:
        - interrupts

  # The driver has no default FIFO size for these compatibles.
  - if:
      properties:
        compatible:
          contains:
            enum:
              - google,gs101-uart
              - samsung,exynos8895-uart
    then:
      required:
        - samsung,uart-fifosize

additionalProperties: true

examples:
  - |
    serial@12200000 {
        compatible = "samsung,exynos5433-uart";
        reg = <0x12200000 0xc0>;
        interrupts = <50>;
        clocks = <&cmu 1>, <&cmu 2>;
        clock-names = "uart", "clk_uart_baud0";
    };
