%YAML 1.2
---
$id: http://devicetree.org/schemas/resources.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: What a device gets from others, and when it is needed

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

select: true

properties:
  access-controllers:
    description: The firewalls that decide who may reach the device.
    $ref: /schemas/types.yaml#/definitions/phandle-array
  dmas:
    description: The DMA requests of the device.
    $ref: /schemas/types.yaml#/definitions/phandle-array
  dma-names:
    description: A name for each entry of `dmas`. Only "rx" and "tx" may repeat.
    anyOf:
      - uniqueItems: true
      - items:
          enum: [rx, tx]
  hwlocks:
    description: The hardware spinlocks that the device uses.
    $ref: /schemas/types.yaml#/definitions/phandle-array
  hwlock-names:
    description: A name for each entry of `hwlocks`.
    $ref: /schemas/types.yaml#/definitions/string-array
  interconnects:
    description: The paths whose bandwidth the device needs, each as a source and a destination.
    $ref: /schemas/types.yaml#/definitions/phandle-array
  interconnect-names:
    description: A name for each entry of `interconnects`.
    $ref: /schemas/types.yaml#/definitions/string-array
  io-channels:
    description: The ADC or DAC channels that the device uses.
    $ref: /schemas/types.yaml#/definitions/phandle-array
  io-channel-names:
    description: A name for each entry of `io-channels`.
    $ref: /schemas/types.yaml#/definitions/string-array
  io-backends:
    description: The blocks that take the converter's data.
    $ref: /schemas/types.yaml#/definitions/phandle-array
  io-backend-names:
    description: A name for each entry of `io-backends`.
    $ref: /schemas/types.yaml#/definitions/string-array
  iommus:
    description: The IOMMUs that translate the device's DMA, with its stream ids.
    $ref: /schemas/types.yaml#/definitions/phandle-array
  pasid-num-bits:
    description: The width of the address space ids that the device can send.
  dma-can-stall:
    description: The device's DMA can wait while a page fault is handled.
    type: boolean
  "#iommu-cells":
    description: The cells that follow a reference to this IOMMU.
  mboxes:
    description: The mailbox channels that the device uses.
    $ref: /schemas/types.yaml#/definitions/phandle-array
  mbox-names:
    description: A name for each entry of `mboxes`.
    $ref: /schemas/types.yaml#/definitions/string-array
  shmem:
    description: The memory that is shared with the other end of the mailbox.
    $ref: /schemas/types.yaml#/definitions/phandle-array
    items:
      maxItems: 1
  "#mbox-cells":
    description: The cells that follow a reference to this mailbox.
    $ref: /schemas/types.yaml#/definitions/uint32
  memory-region:
    description: The reserved memory that the device uses.
    $ref: /schemas/types.yaml#/definitions/phandle-array
  memory-region-names:
    description: A name for each entry of `memory-region`.
    $ref: /schemas/types.yaml#/definitions/string-array
  memory-channel:
    description: The SDRAM channel that the device works on.
    $ref: /schemas/types.yaml#/definitions/phandle
  operating-points-v2:
    description: The table of frequencies and voltages that the device runs at.
    $ref: /schemas/types.yaml#/definitions/phandle
  required-opps:
    description: The operating points that other devices must be at for this one.
    $ref: /schemas/types.yaml#/definitions/phandle-array
    minItems: 1
    maxItems: 8
  phys:
    description: The PHYs that the device uses.
    $ref: /schemas/types.yaml#/definitions/phandle-array
  phy-names:
    description: A name for each entry of `phys`.
    $ref: /schemas/types.yaml#/definitions/string-array
  "#phy-cells":
    description: The cells that follow a reference to this PHY.
  phy-supply:
    description: The regulator that powers the PHY.
  phy-type:
    description: The protocol that the PHY is set up for, as a `PHY_TYPE_*` constant.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 32
  pinctrl-0:
    description: The pin groups of the first state.
  pinctrl-names:
    description: A name for each `pinctrl-N` state, such as "default" and "sleep".
    $ref: /schemas/types.yaml#/definitions/string-array
  post-init-providers:
    description: The providers that the device does not need in order to probe.
    $ref: /schemas/types.yaml#/definitions/phandle-array
    items:
      maxItems: 1
  power-domains:
    description: The power domains that the device is in.
    $ref: /schemas/types.yaml#/definitions/phandle-array
  power-domain-names:
    description: A name for each entry of `power-domains`.
    $ref: /schemas/types.yaml#/definitions/string-array
  pwms:
    description: The PWM outputs that the device uses.
    $ref: /schemas/types.yaml#/definitions/phandle-array
  pwm-names:
    description: A name for each entry of `pwms`.
    $ref: /schemas/types.yaml#/definitions/string-array
  thermal-zones:
    description: The thermal zones that the device belongs to.
    anyOf:
      - $ref: /schemas/types.yaml#/definitions/phandle-array
      - type: object
  thermal-zone-names:
    description: A name for each entry of `thermal-zones`.
    $ref: /schemas/types.yaml#/definitions/string-array
  trigger-sources:
    description: The devices whose events trigger this one.
    $ref: /schemas/types.yaml#/definitions/phandle-array
  "#trigger-source-cells":
    description: The cells that follow a reference to this source of triggers.
  wakeup-source:
    description: The device can wake the system, from any idle state or from those listed.
    oneOf:
      - type: boolean
      - $ref: /schemas/types.yaml#/definitions/phandle-array
        items:
          maxItems: 1
  bootph-all:
    description: Every phase of the boot loader needs this node.
    type: boolean
  bootph-pre-sram:
    description: The boot loader needs this node before SRAM is set up.
    type: boolean
  bootph-verify:
    description: The boot loader needs this node to choose and verify its next phase.
    type: boolean
  bootph-pre-ram:
    description: The boot loader needs this node to set up SDRAM.
    type: boolean
  bootph-some-ram:
    description: The boot loader needs this node before it relocates itself.
    type: boolean

patternProperties:
  "^pinctrl-[0-9]+$":
    description: The pin groups of one state.
    $ref: /schemas/types.yaml#/definitions/phandle-array

dependentRequired:
  dma-names: [dmas]
  hwlock-names: [hwlocks]
  interconnect-names: [interconnects]
  io-channel-names: [io-channels]
  io-backend-names: [io-backends]
  mbox-names: [mboxes]
  phy-names: [phys]
  phy-type: ["#phy-cells"]
  pinctrl-names: [pinctrl-0]
  power-domain-names: [power-domains]
  pwm-names: [pwms]
  thermal-zone-names: [thermal-zones]

additionalProperties: true
