import type { BindingRule } from '../rule.js';
import { matchesIn } from '../utils/yaml/lines.js';
import { withProperties } from '../utils/yaml/samples.js';

type Fault = readonly [pattern: RegExp, message: string, help: string];

const SPACING: readonly Fault[] = [
  [/(?<=[^\s?]) +(?=[:,])/g, 'there is a space before a colon or a comma', 'remove it'],
  [/(?<=[:,]|(?:^| )-) {2,}(?=[^\s#])/gm, 'there is more than one space after a colon, a comma or a dash', 'leave one'],
  [
    /(?<=[[{]) {2,}(?=[^\s#])|(?<=\S) {2,}(?=[\]}])/g,
    'there is more than one space inside a bracket',
    'leave one, or none',
  ],
  [
    /,(?=\S)/g,
    'there is no space after the comma',
    'add one; if the comma is a part of the string, put that in quotes',
  ],
];
const COMMENTS: readonly Fault[] = [
  [/(?<=^[^#\n]{0,200})#+(?=[^\s#!])/gm, 'there is no space after the `#` of a comment', 'add one'],
];
const LINES: readonly Fault[] = [
  [/(?<=[^\n]\n\n)\n+/g, 'there is more than one blank line', 'leave one'],
  [/(?<=[^\n])$/g, 'the file does not end with a newline', 'add one'],
];

export const yamlWhiteSpace: BindingRule = {
  id: 'yaml/white-space',
  severity: 'warning',
  summary: 'Spaces or blank lines that the layout of a binding does not allow, or a missing `---`',
  why:
    "The kernel's yamllint settings ask for one space after a colon, a comma, a dash and a `#`, at most one blank " +
    'line in a row, a `---` before the content and a newline at the end.',
  example: withProperties(
    `reg:
  maxItems:  1`,
    `reg:
  maxItems: 1`,
  ),
  checkBinding({ file, report }) {
    const { outline, source, top } = file;
    const punctuation = outline.replace(/#.*/g, (comment) => '#'.padEnd(comment.length, 'x'));
    for (const [text, faults] of [
      [punctuation, SPACING],
      [outline, COMMENTS],
      [source.text, LINES],
    ] as const) {
      for (const [pattern, message, help] of faults)
        for (const match of matchesIn(file, text, pattern)) report(match, message, help);
    }
    if (!/^---/m.test(outline))
      report(top, 'the binding does not start with `---`', 'put `%YAML 1.2` and `---` on two lines before it');
  },
};
