%YAML 1.2
---
$id: http://devicetree.org/schemas/gpio/gpio-hog.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: Lines that their controller sets when it probes

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

select:
  required: [gpio-hog]

properties:
  $nodename:
    pattern: "-hog(-[0-9]+)?$"
  gpio-hog:
    description: This child of a GPIO controller claims lines.
    type: boolean
  gpios:
    description: The lines and their flags, without a phandle.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
  line-name:
    description: The name to claim the lines under.
    $ref: /schemas/types.yaml#/definitions/string
  input:
    description: Makes the lines inputs.
    type: boolean
  output-low:
    description: Drives the lines to their inactive level.
    type: boolean
  output-high:
    description: Drives the lines to their active level.
    type: boolean

required: [gpio-hog, gpios]

oneOf:
  - required: [input]
  - required: [output-high]
  - required: [output-low]

additionalProperties: false
