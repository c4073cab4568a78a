import { expect, test } from 'vitest';
import { directoryWith, dtcheck } from '../cli/harness.js';
import { binding } from './bindings.js';

const ROOT = 'compatible = "test,board"; model = "Board"; #address-cells = <1>; #size-cells = <1>;';
const FAN = binding('fan.yaml', "properties: { compatible: { const: 'acme,fan' } }");
const WELL_FORMED = 'write it as "vendor,device", with only letters, digits and `,+._/-`';

/** With dtcheck's own core schemas and all its rules. The property starts line 3. */
async function findingsOn(property, flags = '') {
  const directory = directoryWith({ 'a.dts': `/dts-v1/;\n/ { ${ROOT} a {\n${property}\n}; };\n`, 'fan.yaml': FAN });
  const { stdout } = await dtcheck(directory, `--no-cache -f json -s fan.yaml a.dts ${flags}`.trim());
  return JSON.parse(stdout).diagnostics;
}

// biome-ignore format: a table
test.each([
  ['compatible = "";', 'schema/value', 14, /^`compatible` is "", /, 'change it to such a value'],
  ['compatible = "acme,new!";', 'schema/value', 14, /^`compatible` is "acme,new!", /, 'change it to such a value'],
  ['compatible = "acme,fan", "";', 'schema/length', 1, /^`compatible` has 2 entries/, expect.stringContaining('"acme,fan"')],
  ['compatible = <0>;', 'schema/type', 1, /^`compatible` has 1 cell, /, 'write it as `compatible = "...";`'],
  ['compatible = "acme,fan", <1>;', 'schema/type', 1, /^`compatible` mixes strings and numbers, /, 'write it as `compatible = "...";`'],
  ['device_type = <1>;', 'tree/string-value', 1, /^`device_type` holds numbers, /, expect.stringMatching(/^write one string/)],
])('%s is one finding, which asks for no new binding', async (property, rule, column, message, help) => {
  expect(await findingsOn(property)).toMatchObject([{ rule, line: 3, column, message: expect.stringMatching(message), help }]);
});

test('a string that cannot be a `compatible` is to be corrected, whichever rule reports it', async () => {
  const undocumented = (await findingsOn('compatible = " acme,fan";')).find(
    ({ rule }) => rule === 'schema/undocumented',
  );
  expect(undocumented).toMatchObject({ line: 3, column: 14, help: 'correct it (the nearest known is "acme,fan")' });
  expect(
    await findingsOn('compatible = "acme,new!";', '--rule schema/value=off --rule schema/undocumented=warning'),
  ).toMatchObject([{ rule: 'schema/undocumented', message: 'no binding documents "acme,new!"', help: WELL_FORMED }]);
});
