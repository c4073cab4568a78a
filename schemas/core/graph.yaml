%YAML 1.2
---
$id: http://devicetree.org/schemas/graph.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: Ports and endpoints, which describe the links between devices

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

properties:
  ports:
    description: Holds the ports of a device.
    type: object
    properties:
      "#address-cells":
        description: A number is one cell.
        const: 1
      "#size-cells":
        description: A number has no size.
        const: 0
      port:
        description: The only port.
        type: object
    patternProperties:
      "^port@[0-9a-f]+$":
        description: One of several ports.
        type: object
        required: [reg]
    oneOf:
      - required: [port]
      - required: ["#address-cells", "#size-cells"]
    additionalProperties: false
  port:
    description: An input or an output of a device.
    $ref: "#/$defs/port-base"
    patternProperties:
      "^endpoint(@[0-9a-f]+)?$":
        $ref: "#/properties/endpoint"
    unevaluatedProperties: false
  endpoint:
    description: One end of a link.
    $ref: "#/$defs/endpoint-base"
    unevaluatedProperties: false

$defs:
  port-base:
    description: A port, for a binding that adds to it.
    type: object
    properties:
      reg:
        description: The number of the port.
        maxItems: 1
      "#address-cells":
        description: A number is one cell.
        const: 1
      "#size-cells":
        description: A number has no size.
        const: 0
      endpoint:
        description: The only endpoint.
        type: object
    patternProperties:
      "^endpoint@[0-9a-f]+$":
        description: One of several endpoints.
        $ref: "#/$defs/endpoint-base"
        required: [reg]
  endpoint-base:
    description: An endpoint, for a binding that adds to it.
    type: object
    properties:
      reg:
        description: The number of the endpoint.
        maxItems: 1
      remote-endpoint:
        description: The other end of the link.
        $ref: /schemas/types.yaml#/definitions/phandle

additionalProperties: true
