%YAML 1.2
---
$id: http://devicetree.org/schemas/dtcheck/standard-properties.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: The types of the standard properties

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

description: |
  Gives the types of the standard properties, which bindings use without
  declaring a type. dtcheck needs the types to decode values for the built-in
  bindings, to which the core schemas do not apply. This schema checks nothing by itself.

select: false

properties:
  compatible: { $ref: /schemas/types.yaml#/definitions/string-array }
  model: { $ref: /schemas/types.yaml#/definitions/string-array }
  firmware-name: { $ref: /schemas/types.yaml#/definitions/string-array }

  status: { $ref: /schemas/types.yaml#/definitions/string }
  secure-status: { $ref: /schemas/types.yaml#/definitions/string }
  device_type: { $ref: /schemas/types.yaml#/definitions/string }
  label: { $ref: /schemas/types.yaml#/definitions/string }

  phandle: { $ref: /schemas/types.yaml#/definitions/uint32 }
  reg-io-width: { $ref: /schemas/types.yaml#/definitions/uint32 }
  reg-shift: { $ref: /schemas/types.yaml#/definitions/uint32 }
  clock-frequency: { $ref: /schemas/types.yaml#/definitions/uint32 }

  reg: { $ref: /schemas/types.yaml#/definitions/address }

  ranges: { $ref: /schemas/types.yaml#/definitions/uint32-matrix }
  dma-ranges: { $ref: /schemas/types.yaml#/definitions/uint32-matrix }
  interrupts: { $ref: /schemas/types.yaml#/definitions/uint32-matrix }
  interrupt-map: { $ref: /schemas/types.yaml#/definitions/uint32-matrix }

  interrupt-parent: { $ref: /schemas/types.yaml#/definitions/phandle }
  remote-endpoint: { $ref: /schemas/types.yaml#/definitions/phandle }
  next-level-cache: { $ref: /schemas/types.yaml#/definitions/phandle }

  assigned-clocks: { $ref: /schemas/types.yaml#/definitions/phandle-array }
  assigned-clock-parents: { $ref: /schemas/types.yaml#/definitions/phandle-array }
  clocks: { $ref: /schemas/types.yaml#/definitions/phandle-array }
  dmas: { $ref: /schemas/types.yaml#/definitions/phandle-array }
  gpio-ranges: { $ref: /schemas/types.yaml#/definitions/phandle-array }
  hwlocks: { $ref: /schemas/types.yaml#/definitions/phandle-array }
  interconnects: { $ref: /schemas/types.yaml#/definitions/phandle-array }
  interrupts-extended: { $ref: /schemas/types.yaml#/definitions/phandle-array }
  io-channels: { $ref: /schemas/types.yaml#/definitions/phandle-array }
  iommus: { $ref: /schemas/types.yaml#/definitions/phandle-array }
  mboxes: { $ref: /schemas/types.yaml#/definitions/phandle-array }
  memory-region: { $ref: /schemas/types.yaml#/definitions/phandle-array }
  phys: { $ref: /schemas/types.yaml#/definitions/phandle-array }
  power-domains: { $ref: /schemas/types.yaml#/definitions/phandle-array }
  pwms: { $ref: /schemas/types.yaml#/definitions/phandle-array }
  resets: { $ref: /schemas/types.yaml#/definitions/phandle-array }

  assigned-clock-rates: { $ref: /schemas/types.yaml#/definitions/uint32-array }

  opp-hz: { $ref: /schemas/types.yaml#/definitions/uint64-matrix }

  dma-coherent: { $ref: /schemas/types.yaml#/definitions/flag }
  gpio-controller: { $ref: /schemas/types.yaml#/definitions/flag }
  interrupt-controller: { $ref: /schemas/types.yaml#/definitions/flag }

patternProperties:
  "^#": { $ref: /schemas/types.yaml#/definitions/uint32 }

  "-names$": { $ref: /schemas/types.yaml#/definitions/non-unique-string-array }

  "-supply$": { $ref: /schemas/types.yaml#/definitions/phandle }

  "^pinctrl-[0-9]+$": { $ref: /schemas/types.yaml#/definitions/phandle-array }
  "(^|(?<!,nr)-)gpios?$": { $ref: /schemas/types.yaml#/definitions/phandle-array }

  "-bps$": { $ref: /schemas/types.yaml#/definitions/uint32 }

  "-(bits|kBps|mhz|sec|[unp]s|mm|kelvin|(pico|femto)farads|milliwatt)$":
    { $ref: /schemas/types.yaml#/definitions/uint32-array }
  "-((nano|pico)amp|micro(amp|watt)(-hours)?)$": { $ref: /schemas/types.yaml#/definitions/uint32-array }
  "(?<!rvell,wakeup-gap|refresh-interval)-ms$": { $ref: /schemas/types.yaml#/definitions/uint32-array }
  "(?<!ti,[xy]-plate)-ohms$": { $ref: /schemas/types.yaml#/definitions/uint32-array }

  "-(percent|bp|db|(milli)?celsius|k?pascal)$": { $ref: /schemas/types.yaml#/definitions/int32-array }

  "^(?!opp).*-hz$": { $ref: /schemas/types.yaml#/definitions/uint32-matrix }

  "-microvolt$": { $ref: /schemas/types.yaml#/definitions/int32-matrix }

additionalProperties: true
