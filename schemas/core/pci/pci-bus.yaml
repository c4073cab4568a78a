%YAML 1.2
---
$id: http://devicetree.org/schemas/pci/pci-bus.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: A PCI host bridge, by its older name

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

allOf:
  - $ref: pci-host-bridge.yaml#

properties:
  reg:
    description: The registers of the bridge.

additionalProperties: true
