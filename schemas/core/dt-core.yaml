%YAML 1.2
---
$id: http://devicetree.org/schemas/dt-core.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: What any node may have

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

select: true

properties:
  $nodename:
    $ref: /schemas/types.yaml#/definitions/string
  compatible:
    description: The models that the device is compatible with, the most specific first.
    $ref: /schemas/types.yaml#/definitions/string-array
    items:
      pattern: "^[a-zA-Z0-9][a-zA-Z0-9,+._/-]+$"
  status:
    description: Whether the device can be used.
    oneOf:
      - $ref: /schemas/types.yaml#/definitions/string
        enum: [okay, disabled, reserved, fail, fail-needs-probe]
      - type: object
  secure-status:
    description: Whether the secure world can use the device.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [okay, disabled, reserved, fail]
  label:
    description: A name for people, such as the one printed on the board.
    $ref: /schemas/types.yaml#/definitions/string
  phandle:
    description: The number by which other nodes refer to this one.
    $ref: /schemas/types.yaml#/definitions/uint32
  firmware-name:
    description: The firmware files that the driver loads.
    $ref: /schemas/types.yaml#/definitions/string-array
  dma-coherent:
    description: The device's DMA sees the CPU caches.
    type: boolean
  dma-noncoherent:
    description: The device's DMA does not see the CPU caches.
    type: boolean
  cpu:
    description: The CPU that this node belongs to.
    oneOf:
      - $ref: /schemas/types.yaml#/definitions/phandle
      - type: object
  cpus:
    description: The CPUs that this node belongs to.
    oneOf:
      - $ref: /schemas/types.yaml#/definitions/phandle-array
        items:
          maxItems: 1
      - type: object

patternProperties:
  "-names$":
    description: A name for each entry of the matching list, in the same order.
    $ref: /schemas/types.yaml#/definitions/non-unique-string-array
  "-supply$":
    description: The regulator that feeds this supply.
    oneOf:
      - $ref: /schemas/types.yaml#/definitions/phandle
      - type: object
  "^#.*-cells$":
    description: The cells that follow a reference to this node.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 8
  "^#[a-zA-Z0-9,+._-]{0,63}$":
    description: A count.
    $ref: /schemas/types.yaml#/definitions/uint32
  "^[a-zA-Z0-9][a-zA-Z0-9#,+._-]{0,63}$":
    description: A child, or a value of the type that some binding gives to the name.
    type: [array, boolean, integer, object]
  "^[a-zA-Z0-9][a-zA-Z0-9,+._-]{0,63}@[0-9a-fA-F]+(,[0-9a-fA-F]+)*$":
    description: A child with a unit address.
    type: object
  "^__.*__$":
    description: A node that dtc generates.
    type: object

additionalProperties: false
