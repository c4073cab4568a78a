%YAML 1.2
---
$id: http://devicetree.org/schemas/reserved-memory/framebuffer.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: The memory of a framebuffer

allOf:
  - $ref: reserved-memory.yaml#

properties:
  compatible:
    const: framebuffer

unevaluatedProperties: false
