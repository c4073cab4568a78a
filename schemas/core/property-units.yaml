%YAML 1.2
---
$id: http://devicetree.org/schemas/property-units.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: The types that the unit at the end of a name gives

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

select: true

properties:
  opp-hz:
    description: The frequency of the operating point, in hertz and 64 bits wide.
    $ref: /schemas/types.yaml#/definitions/uint64-matrix

patternProperties:
  "^(?!opp).*-hz$":
    description: A frequency in hertz.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
  "-mhz$":
    description: A frequency in megahertz.
    $ref: /schemas/types.yaml#/definitions/uint32-array
  "-(sec|[unp]s)$":
    description: A time in seconds, microseconds, nanoseconds or picoseconds.
    $ref: /schemas/types.yaml#/definitions/uint32-array
  "(?<!rvell,wakeup-gap|refresh-interval)-ms$":
    description: A time in milliseconds.
    $ref: /schemas/types.yaml#/definitions/uint32-array
  "-microvolt$":
    description: A voltage in microvolts.
    $ref: /schemas/types.yaml#/definitions/int32-matrix
  "-(micro|nano|pico)amp$":
    description: A current.
    $ref: /schemas/types.yaml#/definitions/uint32-array
  "-(micro|milli)watt$":
    description: A power.
    $ref: /schemas/types.yaml#/definitions/uint32-array
  "-micro(amp|watt)-hours$":
    description: The charge or the energy of a battery.
    $ref: /schemas/types.yaml#/definitions/uint32-array
  "(?<!ti,[xy]-plate)-ohms$":
    description: A resistance in ohms or micro-ohms.
    $ref: /schemas/types.yaml#/definitions/uint32-array
  "-(pico|femto)farads$":
    description: A capacitance.
    $ref: /schemas/types.yaml#/definitions/uint32-array
  "-(milli)?celsius$":
    description: A temperature in degrees or millidegrees Celsius.
    $ref: /schemas/types.yaml#/definitions/int32-array
  "-kelvin$":
    description: A temperature in kelvins.
    $ref: /schemas/types.yaml#/definitions/uint32-array
  "-k?pascal$":
    description: A pressure in pascals or kilopascals.
    $ref: /schemas/types.yaml#/definitions/int32-array
  "-mm$":
    description: A length in millimetres.
    $ref: /schemas/types.yaml#/definitions/uint32-array
  "-bits$":
    description: A number of bits.
    $ref: /schemas/types.yaml#/definitions/uint32-array
  "-bps$":
    description: A rate in bits per second.
    $ref: /schemas/types.yaml#/definitions/uint32
  "-kBps$":
    description: A rate in kilobytes per second.
    $ref: /schemas/types.yaml#/definitions/uint32-array
  "-(percent|bp|db)$":
    description: A ratio in percent, hundredths of a percent or decibels.
    $ref: /schemas/types.yaml#/definitions/int32-array

additionalProperties: true
