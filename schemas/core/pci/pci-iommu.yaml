%YAML 1.2
---
$id: http://devicetree.org/schemas/pci/pci-iommu.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: The IOMMU ids of the devices on a bus

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

select: true

properties:
  iommu-map:
    description: Maps ranges of requester ids to an IOMMU and its ids.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
  iommu-map-mask:
    description: The bits of a requester id that `iommu-map` compares.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 0xffff

additionalProperties: true
