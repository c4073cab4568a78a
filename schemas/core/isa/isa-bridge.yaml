%YAML 1.2
---
$id: http://devicetree.org/schemas/isa/isa-bridge.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: A bridge to an ISA bus

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

select:
  properties:
    compatible:
      contains:
        enum: [isa, "pciclass,0601"]
    device_type:
      const: isa
  anyOf:
    - required: [compatible]
    - required: [device_type]

allOf:
  - $ref: isa-bus.yaml#

properties:
  compatible:
    enum: [isa, "pciclass,0601"]

required: [ranges]

unevaluatedProperties: false
