%YAML 1.2
---
$id: http://devicetree.org/schemas/iio/iio.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: Sensors and converters

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

select: true

properties:
  "#io-channel-cells":
    description: The cells that follow a reference to this converter.
    enum: [0, 1, 2]
  "#io-backend-cells":
    description: The cells that follow a reference to this back end.
    enum: [0, 1]
  label:
    description: A name that tells this sensor from the others.
  mount-matrix:
    description: How the sensor is turned against the board, as three rows of three numbers.
    $ref: /schemas/types.yaml#/definitions/non-unique-string-array
    minItems: 9
    maxItems: 9

additionalProperties: true
