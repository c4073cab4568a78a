%YAML 1.2
---
$id: http://devicetree.org/schemas/cpus.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: The CPUs

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

properties:
  $nodename:
    const: cpus
  "#address-cells":
    description: The cells of a CPU's id.
    minimum: 1
  "#size-cells":
    description: An id has no size.
    const: 0

patternProperties:
  "^cpu@[0-9a-f]+$":
    description: One CPU, or one of its threads.
    $ref: cpu.yaml#

required: ["#address-cells", "#size-cells"]

additionalProperties: true
