%YAML 1.2
---
$id: http://devicetree.org/schemas/numa-distance-map-v1.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: The distances between NUMA nodes

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

properties:
  $nodename:
    const: distance-map
  compatible:
    const: numa-distance-map-v1
  distance-matrix:
    description: An entry for each pair of nodes.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    items:
      items:
        - description: One node.
        - description: The other.
        - description: Their distance, where 10 is that of a node to itself.
          minimum: 10

additionalProperties: false
