%YAML 1.2
---
$id: http://devicetree.org/schemas/cpu-map.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: How the CPUs are grouped

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

properties:
  $nodename:
    const: cpu-map

patternProperties:
  "^(socket|cluster)[0-9]+$":
    description: A package, or a group of cores.
    $ref: "#/$defs/cluster"

additionalProperties: false

$defs:
  cluster:
    type: object
    oneOf:
      - patternProperties:
          "^core[0-9]+$":
            description: A core.
            $ref: "#/$defs/core"
        additionalProperties: false
      - patternProperties:
          "^cluster[0-9]+$":
            description: A smaller group of cores.
            $ref: "#/$defs/cluster"
        additionalProperties: false
  core:
    type: object
    oneOf:
      - properties:
          cpu:
            description: The CPU node that this stands for.
            $ref: /schemas/types.yaml#/definitions/phandle
        required: [cpu]
        additionalProperties: false
      - patternProperties:
          "^thread[0-9]+$":
            description: A thread of the core.
            $ref: "#/$defs/core"
        additionalProperties: false
