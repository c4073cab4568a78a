%YAML 1.2
---
$id: http://devicetree.org/schemas/cache-controller.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: What describes a cache, in a CPU or in a node of its own

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

properties:
  cache-level:
    description: 2 for an L2 cache, and so on.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 2
    maximum: 32
  cache-unified:
    description: One cache holds both instructions and data.
    type: boolean
  next-level-cache:
    description: The cache behind this one.
    $ref: /schemas/types.yaml#/definitions/phandle

patternProperties:
  "^([id]-)?cache-(block-|line-)?size$":
    description: The bytes of the cache, of one block or of one line.
    $ref: /schemas/types.yaml#/definitions/uint32
  "^([id]-)?cache-sets$":
    description: The number of sets.
    $ref: /schemas/types.yaml#/definitions/uint32

dependentRequired:
  cache-level: [compatible]
  cache-size: [cache-unified]
  cache-sets: [cache-unified]
  cache-block-size: [cache-unified]
  cache-line-size: [cache-unified]

dependentSchemas:
  cache-unified:
    patternProperties:
      "^[id]-cache-": false

if:
  not:
    properties:
      device_type:
        const: cpu
    required: [device_type]

then:
  required: [cache-level]

additionalProperties: true
