%YAML 1.2
---
$id: http://devicetree.org/schemas/options/u-boot.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: U-Boot's settings

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

properties:
  $nodename:
    const: u-boot
  compatible:
    const: u-boot,config
  bootcmd:
    description: The command that boots the system.
    $ref: /schemas/types.yaml#/definitions/string
  bootdelay-sec:
    description: How long to wait for a key before that.
  bootsecure:
    description: How far the command line is locked out, from 0 for not at all.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 2
  silent-console:
    description: How quiet the console is, from 0 for normal output.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 2
  bootscr-address:
    description: The address of the boot script.
    $ref: /schemas/types.yaml#/definitions/uint64
  bootscr-ram-offset:
    description: The offset of the boot script from the start of RAM.
    $ref: /schemas/types.yaml#/definitions/uint64
  boot-led:
    description: The LED that shows that the board is booting.
    $ref: /schemas/types.yaml#/definitions/phandle
  boot-led-period-ms:
    description: How fast that LED blinks.
  activity-led:
    description: The LED that shows a transfer or a write.
    $ref: /schemas/types.yaml#/definitions/phandle
  activity-led-period-ms:
    description: How fast that LED blinks.

required: [compatible]

dependentSchemas:
  bootscr-address:
    properties:
      bootscr-ram-offset: false

additionalProperties: false
