%YAML 1.2
---
$id: http://devicetree.org/schemas/system-idle-states.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: The states that the whole system can sleep in

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

properties:
  $nodename:
    const: system-idle-states

patternProperties:
  "^system-[a-z0-9-]+$":
    description: One state.
    type: object
    properties:
      compatible:
        const: system-idle-state
      idle-state-name:
        description: How deep the sleep is.
        $ref: /schemas/types.yaml#/definitions/string
        enum: [standby, mem-mcu-active, mem, mem-deep, off-wake, "off"]
    required: [compatible, idle-state-name]
    additionalProperties: false

additionalProperties: false
