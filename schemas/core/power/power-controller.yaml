%YAML 1.2
---
$id: http://devicetree.org/schemas/power/power-controller.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: The device that switches the system off

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

properties:
  system-power-controller:
    description: This device switches the system off.
    type: boolean

additionalProperties: true
