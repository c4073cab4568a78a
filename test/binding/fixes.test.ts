import { describe, expect, test } from 'vitest';
import { fixable } from '../fixes/fixing.js';
import { fan, NAME, TYPE, withExamples } from './harness.js';

const CLOSED = 'additionalProperties: false';
const blades = (type) => `acme,blades:\n  description: Their number.\n  ${type}`;
const twoClocks = (more) => `clocks:\n${more}  items:\n    - description: Bus\n    - description: Tacho`;
const required = (list) => fan('vdd-supply: true\n\n"#cooling-cells":\n  const: 2', `required:\n${list}\n\n${CLOSED}`);
const node = (body) => `fan {\n    compatible = "acme,fan";\n    ${body}\n};`;
const example = (text) => withExamples(fan('reset-gpios:\n  maxItems: 1\n\nvdd-supply: true'), text);
const RESET = 'reset-gpios = <&gpio 1 GPIO_ACTIVE_LOW>;';

async function fixed(text, flags = []) {
  const { run, read } = fixable({ [NAME]: text }, ['--no-cache', ...flags]);
  const { code } = await run(`--fix --max-warnings 0 ${NAME}`);
  return { code, text: read(NAME) };
}

describe('--fix corrects a binding, and keeps its comments and layout', () => {
  test.each([
    ['a keyword', fan('reg:\n  maxitems: 1 # the only one'), fan('reg:\n  maxItems: 1 # the only one')],
    ['a type', fan(blades(`${TYPE}/u32`)), fan(blades(`${TYPE}/uint32`))],
    [
      'a URL',
      fan(blades(`${TYPE}/flag`.replace('/schemas', 'http://devicetree.org/schemas'))),
      fan(blades(`${TYPE}/flag`)),
    ],
    ['an $id without its #', fan().replace('fan.yaml#', 'fan.yaml'), fan()],
    ['a $schema', fan().replace('meta-schemas', 'meta-schema'), fan()],
    ['a needless maxItems', fan(twoClocks('  maxItems: 2\n')), fan(twoClocks(''))],
    ['a required name', required('  - vdd-suply'), required('  - vdd-supply')],
    ['a name that is a comment', required('  - #cooling-cells'), required('  - "#cooling-cells"')],
    [
      'a list that is not indented',
      required('# why\n- compatible # one\n- vdd-supply'),
      required('# why\n  - compatible # one\n  - vdd-supply'),
    ],
    [
      'two levels of indentation',
      fan('reg:\n    items:\n        - description: Grüße'),
      fan('reg:\n  items:\n    - description: Grüße'),
    ],
    ['quotes', fan('label:\n  const: "left"'), fan('label:\n  const: left')],
    [
      'white space',
      fan('reg :\n  maxItems:  1 #one\n\n\nlabel: true').trimEnd(),
      fan('reg:\n  maxItems: 1 # one\n\nlabel: true'),
    ],
    ['a missing ---', fan().replace('%YAML 1.2\n---\n', ''), fan()],
    ['a missing ; in an example', example(node('vdd-supply = <&vdd>')), example(node('vdd-supply = <&vdd>;'))],
    ['a property in an example', example(node('vdd-suply = <&vdd>;')), example(node('vdd-supply = <&vdd>;'))],
    ['a missing #include', example(node(RESET)), example(`#include <dt-bindings/gpio/gpio.h>\n\n${node(RESET)}`)],
  ])('%s', async (_, wrong, right) => {
    expect(await fixed(wrong)).toEqual({ code: 0, text: right });
    const crlf = (text) => text.replaceAll('\n', '\r\n');
    expect((await fixed(crlf(wrong))).text).toBe(crlf(right));
  });

  test('the style rules that are on', async () => {
    const wrong = fan('reg:\n  description: |\n    All of them.\n  maxItems: 1\n# Optional\nlabel: true');
    const { text } = await fixed(wrong, ['--rule', 'style/literal-bar=warning', '--rule', 'style/blank-lines=warning']);
    expect(text).toBe(fan('reg:\n  description:\n    All of them.\n  maxItems: 1\n\n# Optional\nlabel: true'));
  });
});

test.each([
  ['an $id of another name', fan().replace('acme,fan.yaml', 'acme,blower.yaml')],
  ['a maxItems that differs from the list', fan(twoClocks('  maxItems: 3\n'))],
  ['a type beside a unit', fan(`spin-up-ms:\n  ${TYPE}/uint8\n  maximum: 5`)],
])('a fix for %s is only suggested', async (_, text) => {
  const { findings } = fixable({ [NAME]: text }, ['--no-cache']);
  expect((await findings(NAME)).map(({ fixes }) => fixes.map(({ certain }) => certain))).toEqual([[false]]);
  expect(await fixed(text)).toEqual({ code: 1, text });
});
