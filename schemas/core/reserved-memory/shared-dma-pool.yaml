%YAML 1.2
---
$id: http://devicetree.org/schemas/reserved-memory/shared-dma-pool.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: A pool of DMA buffers

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

allOf:
  - $ref: reserved-memory.yaml#

properties:
  compatible:
    enum: [shared-dma-pool, restricted-dma-pool]
  linux,cma-default:
    description: This is Linux's default pool of contiguous memory.
    type: boolean
  linux,dma-default:
    description: This is Linux's default pool of coherent memory.
    type: boolean

if:
  properties:
    compatible:
      contains:
        const: restricted-dma-pool

then:
  properties:
    no-map: false
    reusable: false

unevaluatedProperties: false
