import { expect, test } from 'vitest';
import { providerCycle } from '../../../src/rules/tree/provider-cycle.js';
import { check } from '../../helpers.js';

const SOC = `/ {
  interrupt-parent = <&wake>;
  gic: gic { interrupt-controller; interrupt-parent = <&gic>; };
  wake: wake { interrupt-controller; interrupt-parent = <&gic>; };
  main: main { };
  io: io { vin-supply = <&main>; };
  card: card { vin-supply = <&io>; };
};\n`;

const findings = (text) => check(SOC + text, [providerCycle]);

test.each([
  ['&gic', 'interrupt-parent = <&wake>;', '/gic', '`interrupt-parent` leads in a circle: gic -> wake -> gic'],
  ['&gic', '/delete-property/ interrupt-parent;', '/gic', '`interrupt-parent` leads in a circle: gic -> wake -> gic'],
  ['&main', 'vin-supply = <&card>;', '/main', '`vin-supply` leads in a circle: main -> card -> io -> main'],
  ['&io', 'vin-supply = <&io>;', '/io', '`vin-supply` leads in a circle: io -> io'],
])('reports %s { %s }', (target, text, node, message) => {
  expect(findings(`${target} { ${text} };`)).toMatchObject([
    { rule: 'tree/provider-cycle', line: 9, text, node, message },
  ]);
});

test.each([
  '',
  '&gic { interrupt-parent = <&wake>; }; &wake { status = "disabled"; };',
  '&gic { /delete-property/ interrupt-parent; interrupts-extended = <&gic>; };',
])('accepts %j', (text) => {
  expect(findings(text)).toEqual([]);
});

test('names only the start of a long circle', () => {
  const ring = Array.from({ length: 1000 }, (_, n) => `r${n}: r${n} { vin-supply = <&r${(n + 1) % 1000}>; };`);
  const message = '`vin-supply` leads in a circle: r0 -> r1 -> r2 -> r3 -> r4 -> r5 -> ... -> r0';
  expect(findings(`/ { ${ring.join('\n')} };`)).toMatchObject([{ message }]);
});
