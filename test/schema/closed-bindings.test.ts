import { describe, expect, test } from 'vitest';
import { binding, device, deviceBinding, openFiles } from './bindings.js';

const flag = (name) => `${name}: { type: boolean }`;
const listing = (name) => `{ properties: { ${flag(name)} } }`;
const refusal = (name) => ({
  rule: 'schema/unexpected',
  at: '3:1',
  message: `the binding does not allow \`${name}\` on this node`,
});

describe('`unevaluatedProperties: false`', () => {
  const closed = (rest) =>
    openFiles({
      ...deviceBinding(flag('mode'), `${rest}\nunevaluatedProperties: false`),
      'bus.yaml': binding('bus.yaml', `properties: { ${flag('x')} }`),
      'other.yaml': binding('other.yaml', `properties: { ${flag('y')} }`),
    });

  test.each([
    ['`$ref`', '$ref: bus.yaml#'],
    ['`allOf`', 'allOf: [{ $ref: /schemas/bus.yaml# }]'],
  ])('allows what it includes by %s, and no more', (_, rest) => {
    const { check } = closed(rest);
    expect(check(device('x;'))).toEqual([]);
    expect(check(device('y;'))).toMatchObject([refusal('y')]);
  });

  test.each([
    ['`then`', `if: { required: [mode] }\nthen: ${listing('x')}`, 'x; mode;', 'x;'],
    ['`else`', `if: { required: [mode] }\nelse: ${listing('x')}`, 'x;', 'x; mode;'],
    ['`dependentSchemas`', `dependentSchemas: { mode: ${listing('x')} }`, 'x; mode;', 'x;'],
    ['`dependencies`', `dependencies: { mode: ${listing('x')} }`, 'x; mode;', 'x;'],
  ])('allows a property of %s only where that applies', (_, rest, right, wrong) => {
    const { check } = closed(rest);
    expect(check(device(right))).toEqual([]);
    expect(check(device(wrong))).toMatchObject([refusal('x')]);
  });
});

describe('`additionalProperties: false`', () => {
  const refused = (listed, name) =>
    openFiles(deviceBinding(`${listed}: true`, 'additionalProperties: false'))
      .check(device(`${name};`))
      .filter(({ rule }) => rule === 'schema/unexpected');

  test.each([
    ...['bootph-all', 'bootph-pre-ram', 'bootph-pre-sram', 'bootph-some-ram', 'bootph-verify'],
    ...['secure-status', 'pinctrl-names', 'pinctrl-10'],
  ])('always allows `%s`', (name) => {
    expect(refused('reg', name)).toEqual([]);
  });

  test.each([
    ['assigned-clocks', 'clocks'],
    ['assigned-clock-parents', 'clocks'],
    ['assigned-clock-rates', 'clocks'],
    ['assigned-clock-rates-u64', 'clocks'],
    ['assigned-clock-sscs', 'clocks'],
    ['dma-ranges', 'ranges'],
    ['interrupt-parent', 'interrupts'],
    ['interrupt-parent', 'interrupt-controller'],
  ])('allows `%s` only if the binding lists `%s`', (name, listed) => {
    expect(refused(listed, name)).toEqual([]);
    expect(refused('reg', name)).toMatchObject([refusal(name)]);
  });
});

test('a property that is ruled out is refused although no binding gives it a type', () => {
  expect(openFiles(deviceBinding('x: false')).check(device('x = <1>;'))).toMatchObject([refusal('x')]);
});
