import { readFileSync } from 'node:fs';
import { dtcheck } from '../cli/harness.js';
import { project } from '../run/project.js';
import { binding, CORE, TYPES } from '../schema/bindings.js';

/** The first two lines of a board. */
export const HEAD = `/dts-v1/;
/ { #address-cells = <1>; #size-cells = <1>; vcc: vcc { }; uart: uart { }; i2c: i2c { #address-cells = <1>; #size-cells = <0>; }; };
`;

/** A project with a binding for "acme,dev", whose YAML after its `compatible` is `body`. */
export function withBinding(body, files = {}) {
  const yaml = `properties:\n  compatible: { contains: { const: 'acme,dev' } }\n${body.replace(/^\n/, '')}`;
  const bindings = { ...CORE, 'dev.yaml': binding('dev.yaml', yaml.replaceAll('TYPES', TYPES)) };
  return fixable({ ...Object.fromEntries(Object.entries(bindings).map(([name, it]) => [`b/${name}`, it])), ...files }, [
    '-s',
    'b',
  ]);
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
