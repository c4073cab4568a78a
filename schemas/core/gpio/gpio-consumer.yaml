%YAML 1.2
---
$id: http://devicetree.org/schemas/gpio/gpio-consumer.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: The GPIO lines of a device

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

select:
  properties:
    gpio-hog: false

properties:
  gpios:
    description: The GPIO lines that the device uses.
    $ref: /schemas/types.yaml#/definitions/phandle-array
  gpio:
    description: The older spelling of `gpios`.
    oneOf:
      - $ref: /schemas/types.yaml#/definitions/phandle-array
      - type: object

patternProperties:
  "(?<!,nr)-gpios?$":
    description: The GPIO lines for the function that the name gives.
    $ref: /schemas/types.yaml#/definitions/phandle-array

additionalProperties: true
