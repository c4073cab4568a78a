%YAML 1.2
---
$id: http://devicetree.org/schemas/cache.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: A cache that needs no driver

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

select:
  properties:
    compatible:
      const: cache
  required: [compatible]

allOf:
  - $ref: cache-controller.yaml#

properties:
  $nodename:
    pattern: cache
  compatible:
    const: cache
  power-domains:
    description: The power domain that the cache is in.
    maxItems: 1

patternProperties:
  "^l[3-9]-cache$":
    description: A further level of cache.
    type: object

required: [cache-level, cache-unified]

unevaluatedProperties: false
