import { expect, test } from 'vitest';
import { resolveSeverities } from '../../src/settings/severities.js';

const RULES = [
  { id: 'syntax/parse', severity: 'error', fatal: true },
  { id: 'syntax/odd', severity: 'warning' },
  { id: 'tree/reg-size', severity: 'warning', dtc: ['reg_format'] },
  { id: 'tree/alias', severity: 'off' },
];

async function resolve(...settings) {
  const parsed = settings.map((setting) => setting.split('=')).map(([rule, severity]) => ({ rule, severity }));
  return [...(await resolveSeverities(RULES, parsed)).values()].join(' ');
}

test.each([
  [[], 'error warning warning off'],
  [['tree/alias=error'], 'error warning warning error'],
  [['tree/*=error', 'tree/alias=off'], 'error warning error off'],
  [['tree/alias=off', 'tree/*=error'], 'error warning error error'],
  [['syntax/*=off'], 'error off warning off'],
  [['*=off'], 'error off off off'],
  [['**=warning'], 'error warning warning warning'],
  [['*/{odd,alias}=error'], 'error error warning error'],
  [['syntax/parse=error'], 'error warning warning off'],
])('%j', async (settings, expected) => {
  expect(await resolve(...settings)).toBe(expected);
});

test.each([
  ['tree/alais=off', 'unknown rule `tree/alais`; did you mean `tree/alias`?'],
  ['alias=off', 'did you mean `tree/alias`?'],
  ['reg_format=off', 'did you mean `tree/reg-size`?'],
  ['tree=off', 'did you mean `tree/*`?'],
  ['tre/*=off', 'no rule matches `tre/*`; did you mean `tree/*`?'],
  ['kernel_w2=off', 'unknown rule `kernel_w2`; did you mean `kernel-w2`?'],
  ['W1=off', 'did you mean `kernel-w1`?'],
  ['nothing-like-it=off', '`dtcheck rules` lists them'],
  ['=off', 'unknown rule'],
  ['syntax/parse=warning', '`syntax/parse` is always an error'],
  ['tree/alias=loud', '`loud` is no severity'],
])('refuses %s', async (setting, message) => {
  await expect(resolve(setting)).rejects.toThrow(message);
});
