%YAML 1.2
---
$id: http://devicetree.org/schemas/reserved-memory/reserved-memory.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: A region of RAM that the OS does not use freely

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

properties:
  reg:
    description: The place of a fixed region.
    maxItems: 1
  size:
    description: The size of a region that the OS places.
    oneOf:
      - $ref: /schemas/types.yaml#/definitions/uint32
      - $ref: /schemas/types.yaml#/definitions/uint64
  alignment:
    description: What the address of such a region must be a multiple of.
    oneOf:
      - $ref: /schemas/types.yaml#/definitions/uint32
      - $ref: /schemas/types.yaml#/definitions/uint64
  alloc-ranges:
    description: The addresses and sizes between which it may be placed.
    $ref: /schemas/types.yaml#/definitions/uint32-array
  iommu-addresses:
    description: Where devices see the region through their IOMMU.
    $ref: /schemas/types.yaml#/definitions/phandle-array
  no-map:
    description: The OS must not map the region, even speculatively.
    type: boolean
  reusable:
    description: The OS may use the region until its device claims it.
    type: boolean

allOf:
  - not:
      required: [no-map, reusable]
  - not:
      required: [reg, size]
  - not:
      required: [size, iommu-addresses]

anyOf:
  - required: [reg]
  - required: [size]
  - required: [iommu-addresses]

additionalProperties: true
