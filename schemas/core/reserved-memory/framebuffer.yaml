%YAML 1.2
---
$id: http://devicetree.org/schemas/reserved-memory/framebuffer.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: The memory of a framebuffer

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

allOf:
  - $ref: reserved-memory.yaml#

properties:
  compatible:
    const: framebuffer

unevaluatedProperties: false
