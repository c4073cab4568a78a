%YAML 1.2
---
$id: http://devicetree.org/schemas/pci/pci-pci-bridge.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: A root port, or another bridge between two PCI buses

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

allOf:
  - $ref: pci-device.yaml#
  - $ref: pci-bus-common.yaml#

properties:
  compatible:
    contains:
      const: pciclass,0604
  port:
    description: The link to a connector.
    $ref: /schemas/graph.yaml#/properties/port

additionalProperties: true
