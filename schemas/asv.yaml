%YAML 1.2
---
$id: http://devicetree.org/schemas/dtcheck/asv.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: Samsung Exynos adaptive supply voltage (ASV) tables

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

description: |
  Each chip is sorted into a group at the factory. A table gives, for each
  frequency in MHz, the voltage in microvolts that each group needs.

  The asv/* rules check that the data matches the declared size, that the ids
  are valid and unique, and that the frequencies and voltages are plausible.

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
        - description: the number of columns, including the frequency column

    samsung,asv-table-id:
      description: The low 8 bits are the index of the table. The bits above are 0 for the
        big cluster, or 1 for the little one.
      $ref: /schemas/types.yaml#/definitions/uint32

    samsung,asv-data:
      description: Each row is a frequency, followed by one voltage for each group.
      $ref: /schemas/types.yaml#/definitions/uint32-array

    samsung,asv-common-data:
      description: Each pair is a frequency and the voltage that all groups need at that frequency.
      $ref: /schemas/types.yaml#/definitions/uint32-array

    reg: true

  patternProperties:
    "^(label|name|linux,phandle|bootph-.+|u-boot,.+)$": true

  required:
    - samsung,asv-table-size
    - samsung,asv-table-id
    - samsung,asv-data

  additionalProperties: false

examples:
  - |
    asv {
        compatible = "samsung,exynos-asv-v1";

        asv-table-0 {
            samsung,asv-table-id = <0>;
            samsung,asv-table-size = <3 3>;
            samsung,asv-data = <2000 1300000 1275000>,
                               <1600 1150000 1125000>;
            samsung,asv-common-data = <800 912500>;
        };
    };
