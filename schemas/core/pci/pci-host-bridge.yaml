%YAML 1.2
---
$id: http://devicetree.org/schemas/pci/pci-host-bridge.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: A PCI host bridge

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

allOf:
  - $ref: pci-bus-common.yaml#
  - $ref: pci-iommu.yaml#

properties:
  linux,pci-domain:
    description: A fixed number for the PCI domain.
    $ref: /schemas/types.yaml#/definitions/uint32
  msi-map:
    description: Maps ranges of requester ids to an MSI controller and its ids.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    items:
      items:
        - description: The first requester id.
        - description: The controller.
        - description: Its first id.
        - description: The number of ids.
  msi-map-mask:
    description: The bits of a requester id that `msi-map` compares.
    $ref: /schemas/types.yaml#/definitions/uint32
  vendor-id:
    description: The vendor id, where the hardware reports a wrong one.
    $ref: /schemas/types.yaml#/definitions/uint32
  device-id:
    description: The device id, where the hardware reports a wrong one.
    $ref: /schemas/types.yaml#/definitions/uint32

dependentRequired:
  msi-map-mask: [msi-map]

additionalProperties: true
