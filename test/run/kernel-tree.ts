export const BINDINGS = 'Documentation/devicetree/bindings';
export const DTS = 'arch/arm/boot/dts';

/** The binding of "acme,fan", whose `acme,speed` has this maximum. */
export function fanBinding(maximum = 5, id = 'acme,fan.yaml', more = '') {
  return `# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/${id}#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Acme fan

maintainers:
  - Fan Team <fan@example.com>

properties:
  compatible:
    const: acme,fan

  acme,speed:
    description: The speed.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: ${maximum}

  clock-frequency: true
${more}
additionalProperties: false
`;
}

export const ROOT = '/ { model = "Test"; compatible = "test,board"; #address-cells = <1>; #size-cells = <1>; };\n';

export function fan(name, speed) {
  return `/ { ${name}: ${name} { compatible = "acme,fan"; acme,speed = <${speed}>; }; };\n`;
}

/** A Linux tree under `top` that has the fan's binding, and these sources. */
export function linux(sources, top = '', binding = fanBinding()) {
  return {
    [`${top}scripts/dtc/include-prefixes/keep`]: '',
    [`${top}${BINDINGS}/acme,fan.yaml`]: binding,
    ...Object.fromEntries(Object.entries(sources).map(([name, text]) => [`${top}${DTS}/${name}`, text])),
  };
}

/** Each diagnostic as "name of the file:line rule". */
export function brief({ diagnostics }) {
  return diagnostics.map(({ file, line, rule }) => `${file.split('/').at(-1)}:${line} ${rule}`);
}
