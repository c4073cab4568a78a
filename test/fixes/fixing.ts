import { readFileSync } from 'node:fs';
import { dtcheck } from '../cli/harness.js';
import { project } from '../run/project.js';

/** The first two lines of a board. */
export const HEAD = `/dts-v1/;
/ { model = "a"; compatible = "test,board"; #address-cells = <1>; #size-cells = <1>; osc: osc { #clock-cells = <0>; }; vcc: vcc { }; uart: uart { }; i2c: i2c { #address-cells = <1>; #size-cells = <0>; }; };
`;

/** A project with a binding for "acme,dev", whose YAML after its `compatible` is `body`. */
export function withBinding(body, files = {}) {
  const yaml = `$id: http://devicetree.org/schemas/dev.yaml#
properties:
  compatible: { contains: { const: 'acme,dev' } }
${body.replace(/^\n/, '').replaceAll('TYPES', '/schemas/types.yaml#/definitions')}
`;
  return fixable({ 'dev.yaml': yaml, ...files }, ['-s', 'dev.yaml']);
}

/** A project, and the command with these flags in it. */
export function fixable(files, flags = []) {
  const made = project(files);
  const run = (args, options = {}) => dtcheck(made.root, [...flags, ...args.split(' ')], options);
  return {
    ...made,
    run,
    read: (name = 'board.dts') => readFileSync(made.path(name), 'utf8'),
    findings: async (args = 'board.dts') => JSON.parse((await run(`-f json ${args}`)).stdout).diagnostics,
  };
}
