%YAML 1.2
---
$id: http://devicetree.org/schemas/i2c/i2c-controller.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: An I2C bus

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

properties:
  $nodename:
    pattern: "^i2c(@.+|-[a-z0-9]+)?$"
  "#address-cells":
    description: An address is one cell.
    const: 1
  "#size-cells":
    description: An address has no size.
    const: 0
  i2c-bus:
    description: Holds the devices, for a controller that has other children too.
    $ref: "#"
    type: object
  label:
    description: A name for the bus.
  clock-frequency:
    description: The frequency of SCL, in hertz.
    minimum: 1
    maximum: 5000000
  interrupts:
    description: The interrupts of the controller.
  interrupt-names:
    description: A name for each interrupt. That of SMBALERT# is "smbus_alert".
  multi-master:
    description: Other controllers share the bus.
    type: boolean
  single-master:
    description: No other controller shares the bus.
    type: boolean
  mctp-controller:
    description: The bus carries MCTP.
    type: boolean
  smbus:
    description: The bus follows the stricter rules of SMBus.
    type: boolean
  smbus-alert:
    description: The SMBALERT# line is wired to the controller.
    type: boolean
  smbalert-gpios:
    description: The GPIO line that SMBALERT# is wired to.
    maxItems: 1
  scl-gpios:
    description: SCL as a GPIO line, to recover a stuck bus.
    maxItems: 1
  sda-gpios:
    description: SDA as a GPIO line, to recover a stuck bus.
    maxItems: 1
  i2c-scl-rising-time-ns:
    description: How long SCL takes to rise.
  i2c-scl-falling-time-ns:
    description: How long SCL takes to fall.
  i2c-sda-falling-time-ns:
    description: How long SDA takes to fall.
  i2c-scl-internal-delay-ns:
    description: The delay that the controller itself adds to SCL.
  i2c-scl-clk-low-timeout-us:
    description: How long a device may hold SCL low.
  i2c-scl-has-clk-low-timeout:
    description: The controller has a fixed limit on that time.
    type: boolean
  i2c-transfer-timeout-us:
    description: How long one transfer may take.
  i2c-analog-filter:
    description: Turns the analog filter on.
    type: boolean
  i2c-analog-filter-cutoff-frequency:
    description: The frequency in hertz above which it filters.
    $ref: /schemas/types.yaml#/definitions/uint32
  i2c-digital-filter:
    description: Turns the digital filter on.
    type: boolean
  i2c-digital-filter-width-ns:
    description: The longest spike that it removes.

patternProperties:
  "@[0-9a-f]+$":
    description: A device on the bus.
    type: object
    properties:
      reg:
        description: Its addresses.
        items:
          items:
            - anyOf:
                - description: A 7-bit address.
                  maximum: 0x7f
                - description: With I2C_OWN_SLAVE_ADDRESS.
                  minimum: 0x40000000
                  maximum: 0x4000007f
                - description: With I2C_TEN_BIT_ADDRESS.
                  minimum: 0x80000000
                  maximum: 0x800003ff
                - description: With both.
                  minimum: 0xc0000000
                  maximum: 0xc00003ff
      host-notify:
        description: The device interrupts through SMBus Host Notify.
        type: boolean
    required: [reg]

dependentRequired:
  i2c-analog-filter-cutoff-frequency: [i2c-analog-filter]
  i2c-digital-filter-width-ns: [i2c-digital-filter]

allOf:
  - not:
      required: [i2c-scl-clk-low-timeout-us, i2c-scl-has-clk-low-timeout]

additionalProperties: true
