$id: http://devicetree.org/schemas/acme,fan.yaml#
properties:
  compatible:
    const: acme,fan
  acme,blades:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [3, 5]
additionalProperties: false
