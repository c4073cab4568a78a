# The device in warm-up.dts fails this in the ways that real boards often do, so that the bytecode covers their wording.
$id: http://devicetree.org/schemas/acme,sensor.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#
title: A sensor

allOf:
  - $ref: "#/$defs/common"
  - if:
      required: [interrupts]
    then:
      required: [vdd-supply]

$defs:
  common:
    properties:
      reg:
        maxItems: 1
      interrupts:
        maxItems: 1

properties:
  $nodename:
    pattern: ^sensor@[0-9a-f]+$
  compatible:
    oneOf:
      - const: acme,sensor
      - items:
          - enum:
              - acme,sensor-v2
              - acme,sensor-v3
          - const: acme,sensor
  clock-names:
    items:
      - const: bus
      - const: core
  acme,gain:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 4

patternProperties:
  ^channel-[0-9]$:
    type: object
    additionalProperties: false

unevaluatedProperties: false
