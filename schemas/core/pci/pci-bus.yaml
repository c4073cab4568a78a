%YAML 1.2
---
$id: http://devicetree.org/schemas/pci/pci-bus.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: A PCI host bridge, as older bindings refer to it

allOf:
  - $ref: pci-host-bridge.yaml#

properties:
  reg:
    description: The registers of the bridge.

additionalProperties: true
