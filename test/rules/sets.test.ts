import { expect, test } from 'vitest';
import { ALL_RULES } from '../../src/rules/index.js';
import { RULE_SETS, rulesInSet } from '../../src/rules/sets.js';
import { resolveSeverities } from '../../src/settings/severities.js';
import { directoryWith, dtcheck } from '../cli/harness.js';

test('the sets hold these rules', () => {
  const members = (set) => rulesInSet(set, ALL_RULES).map(({ id }) => id.replace('tree/', ''));
  expect(Object.fromEntries(RULE_SETS.map((set) => [set.id, members(set).sort()]))).toEqual({
    'kernel-w1': [
      'alias-format',
      'duplicate-enabled-address',
      'graph-single-child',
      'interrupt-map',
      'interrupt-map-parent',
      'simple-bus',
      'unit-address-reg',
      'unused-cells',
    ],
    'kernel-w2': ['duplicate-unit-address', 'node-name-characters', 'property-name-characters'],
  });
});

test.each(RULE_SETS.flatMap(({ dtc }) => dtc))('%s has a rule', (check) => {
  expect(ALL_RULES.flatMap(({ dtc = [] }) => dtc)).toContain(check);
});

test.each([
  ['kernel-w1=warning', 'warning warning off'],
  ['kernel-w2=warning', 'off warning warning'],
  ['kernel-w1=error', 'error error off'],
  ['kernel-w1=off', 'off warning off'],
  ['tree/*=error kernel-w1=off', 'off error error'],
  ['*=off kernel-w1=warning', 'warning warning off'],
  ['kernel-w1=warning tree/simple-bus=off', 'off warning off'],
])('%s', async (text, expected) => {
  const settings = text.split(' ').map((it) => ({ rule: it.split('=')[0], severity: it.split('=')[1] }));
  const severities = await resolveSeverities(ALL_RULES, settings);
  const ids = ['tree/simple-bus', 'tree/interrupt-map', 'tree/node-name-characters'];
  expect(ids.map((id) => severities.get(id)).join(' ')).toBe(expected);
});

async function findingsIn(body, args, files = {}) {
  const cwd = directoryWith({ 'a.dts': `/dts-v1/;\n/ {\n${body}\n};\n`, ...files });
  const { stdout } = await dtcheck(cwd, ['-f', 'gcc', ...args, 'a.dts']);
  return stdout.split('\n').filter((line) => line.endsWith(']'));
}

test('a set works on the command line and in .dtcheck.yaml', async () => {
  const config = { '.dtcheck.yaml': 'rules:\n  kernel-w2: error\n' };
  expect(await findingsIn('a@1 { };\nb_c { };', ['--rule', 'kernel-w1=warning'], config)).toEqual([
    expect.stringMatching(/^a.dts:3:1: warning: .*`a@1` has a unit address, but no .*\[tree\/unit-address-reg\]$/),
    expect.stringMatching(/^a.dts:4:1: error: .*the node name `b_c` has `_`.*\[tree\/node-name-characters\]$/),
  ]);
});

test('a comment cannot silence a set', async () => {
  expect(await findingsIn('// dtcheck-disable-next kernel-w2\nb_c { };', ['--rule', 'kernel-w2=warning'])).toEqual([
    expect.stringMatching(/^a.dts:3:.*\[suppression\/unknown-rule\]$/),
    expect.stringMatching(/^a.dts:4:1: .*\[tree\/node-name-characters\]$/),
  ]);
});
