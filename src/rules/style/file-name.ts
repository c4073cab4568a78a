import { basename } from 'node:path';
import type { BindingRule } from '../rule.js';
import { FAN, sample } from '../utils/yaml/samples.js';
import { compatiblesIn } from '../utils/yaml/schemas.js';

export const styleFileName: BindingRule = {
  id: 'style/file-name',
  severity: 'off',
  summary: 'A binding whose file is not named after one of its compatibles',
  why: 'The name is how people find the binding of a device. It is usually the fallback, or the oldest model.',
  example: sample(FAN.replace('acme,fan', 'acme,blower'), FAN),
  checkBinding({ file: { top, source }, report }) {
    const listed = compatiblesIn(top.get('properties')?.get('compatible')).map(({ text }) => text);
    const name = basename(source.path, '.yaml');
    if (listed.length === 0 || listed.includes(name)) return;
    report(
      top.get('$id') ?? top,
      `\`${name}\` is none of the binding's compatibles`,
      `name the file after one, such as \`${listed[0]}.yaml\``,
    );
  },
};
