%YAML 1.2
---
$id: http://devicetree.org/schemas/root-node.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: The root node and its memory

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

properties:
  $nodename:
    const: /
  model:
    description: The name of the board, for people.
    $ref: /schemas/types.yaml#/definitions/string-array
  chassis-type:
    description: The kind of product.
    enum:
      - all-in-one
      - convertible
      - desktop
      - embedded
      - handheld
      - handset
      - laptop
      - server
      - spectacles
      - tablet
      - television
      - watch
  "#address-cells":
    description: The cells of an address that the CPU sees.
    enum: [1, 2]
  "#size-cells":
    description: The cells of a size that the CPU sees.
    enum: [1, 2]
  memory: false

patternProperties:
  "@(0|[1-9a-f][0-9a-f]*)$":
    $ref: simple-bus.yaml#/$defs/mapped
  "^memory(@[0-9a-f]+)?$":
    description: The RAM of the system.
    type: object
    properties:
      device_type:
        description: Marks the node as RAM.
        const: memory
      reg:
        description: The banks of RAM.
        minItems: 1
        maxItems: 1024
      numa-node-id:
        description: The NUMA node that this is a part of.
        $ref: /schemas/types.yaml#/definitions/uint32
      ecc-detection-bits:
        description: How many wrong bits in a word the ECC detects.
      ecc-correction-bits:
        description: How many wrong bits in a word the ECC corrects.
    required: [device_type, reg]
    additionalProperties: false

required: [compatible, model, "#address-cells", "#size-cells"]

additionalProperties: true
