%YAML 1.2
---
$id: http://devicetree.org/schemas/power/power-controller.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: The device that switches the system off

properties:
  system-power-controller:
    description: This device switches the system off.
    type: boolean

additionalProperties: true
