%YAML 1.2
---
$id: http://devicetree.org/schemas/cpu.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: One CPU

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

allOf:
  - $ref: cache-controller.yaml#

properties:
  device_type:
    description: Marks the node as a CPU.
    const: cpu
  compatible:
    description: The kind of core.
  reg:
    description: The id by which the hardware knows the CPU.
  status:
    description: A CPU that is "disabled" is off, but can be started.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [okay, disabled, fail]
  enable-method:
    description: How to start the CPU, such as "psci" or "spin-table".
    $ref: /schemas/types.yaml#/definitions/string-array
  cpu-release-addr:
    description: The address that the CPU polls in a spin table.
    oneOf:
      - $ref: /schemas/types.yaml#/definitions/uint64
      - $ref: /schemas/types.yaml#/definitions/uint32
  clocks:
    description: The clocks of the CPU.
  clock-names:
    description: A name for each entry of `clocks`.
  clock-frequency:
    description: The frequency of the CPU, in hertz.
  timebase-frequency:
    description: The frequency of the CPU's timer, in hertz.
    oneOf:
      - $ref: /schemas/types.yaml#/definitions/uint32
      - $ref: /schemas/types.yaml#/definitions/uint64
    minimum: 1
  cpu-supply:
    description: The regulator that powers the CPU.
  operating-points-v2:
    description: The table of its frequencies and voltages.
  "#cooling-cells":
    description: A cooling map gives the lowest and the highest state.
    const: 2
  numa-node-id:
    description: The NUMA node that the CPU is a part of.
  l2-cache:
    description: The second level of cache.
    oneOf:
      - $ref: /schemas/types.yaml#/definitions/phandle
      - type: object
  cache-op-block-size:
    description: The bytes that one cache instruction works on.
    $ref: /schemas/types.yaml#/definitions/uint32
  reservation-granule-size:
    description: The bytes that an atomic reservation covers.
    $ref: /schemas/types.yaml#/definitions/uint32
  mmu-type:
    description: The kind of MMU.
    $ref: /schemas/types.yaml#/definitions/string
  tlb-split:
    description: Instructions and data have a TLB each.
    type: boolean

patternProperties:
  "^([id]-)?tlb-(size|sets)$":
    description: The entries or the sets of a TLB.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1

anyOf:
  - required: [device_type]
  - required: [reg]
  - required: [compatible]

dependentRequired:
  cpu-release-addr: [enable-method]
  i-tlb-size: [tlb-split]
  i-tlb-sets: [tlb-split]
  d-tlb-size: [tlb-split]
  d-tlb-sets: [tlb-split]

additionalProperties: true
