%YAML 1.2
---
$id: http://devicetree.org/schemas/dtcheck/asv.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Samsung Exynos adaptive supply voltage (ASV) tables

description: |
  Each chip is sorted into a group at the factory. A table gives, for each
  frequency in MHz, the voltage in microvolts that each group needs.

  The asv/* rules check the data against the size, the ids, and the values.

properties:
  compatible:
    contains:
      const: samsung,exynos-asv-v1

  # Tables may be numbered with unit addresses.
  "#address-cells": true
  "#size-cells": true
  reg: true

patternProperties:
  "^(label|name|linux,phandle|bootph-.+|u-boot,.+)$": true

required:
  - compatible

additionalProperties:
  description: Each child is a table.
  type: object

  properties:
    samsung,asv-table-size:
      $ref: /schemas/types.yaml#/definitions/uint32-array
      items:
        - description: the rows of samsung,asv-data plus the pairs of samsung,asv-common-data
        - description: the columns, that of the frequency included

    samsung,asv-table-id:
      description: An index in the low 8 bits; above them, 0 for the big cluster or 1 for the little one.
      $ref: /schemas/types.yaml#/definitions/uint32

    samsung,asv-data:
      description: Rows of a frequency and a voltage for each group.
      $ref: /schemas/types.yaml#/definitions/uint32-array

    samsung,asv-common-data:
      description: Pairs of a frequency and the voltage that all groups need for it.
      $ref: /schemas/types.yaml#/definitions/uint32-array

    reg: true

  patternProperties:
    "^(label|name|linux,phandle|bootph-.+|u-boot,.+)$": true

  required:
    - samsung,asv-table-size
    - samsung,asv-table-id
    - samsung,asv-data

  additionalProperties: false
