import type { BindingFile } from '../../binding/binding-file.js';
import type { Entry } from '../../binding/entry.js';
import { count } from '../../source/words.js';
import type { BindingRule } from '../rule.js';
import { columnOf, startsLine } from '../utils/yaml/lines.js';
import { FAN, sample } from '../utils/yaml/samples.js';

export const yamlIndentation: BindingRule = {
  id: 'yaml/indentation',
  severity: 'warning',
  summary: 'YAML that is not indented by two spaces for each level',
  why:
    "The kernel's yamllint settings ask for two spaces, also before the dashes of a list. A list in brackets " +
    'continues under its first item.',
  example: sample(`${FAN}\n\nrequired:\n- compatible`, `${FAN}\n\nrequired:\n  - compatible`),
  checkBinding({ file, report }) {
    for (const entry of file.entries.filter(({ isCopy }) => !isCopy)) {
      for (const { start, wanted } of [...misplacedValue(file, entry), ...misplacedItems(file, entry)]) {
        const column = columnOf(file, start);
        const span = { ...entry.span, start, end: start + 1 };
        report(
          { span },
          `the line is indented by ${count(column, 'space')}, but should be by ${wanted}`,
          'indent each level by two spaces, the dashes of a list included',
        );
      }
    }
  },
};

interface Misplaced {
  start: number;
  wanted: number;
}

function misplacedValue(file: BindingFile, { parent, span, valueSpan: { start, end } }: Entry): Misplaced[] {
  if (start === end || !startsLine(file, start) || parent?.style === 'FLOW') return [];
  const holder = parent?.kind === 'list' ? file.outline.lastIndexOf('-', start - 1) : span.start;
  const wanted = parent ? columnOf(file, holder) + 2 : 0;
  return columnOf(file, start) === wanted ? [] : [{ start, wanted }];
}

function misplacedItems(file: BindingFile, { style, children, valueSpan }: Entry): Misplaced[] {
  const starts = style === 'FLOW' ? children.map(({ span }) => span.start) : [];
  const [first] = starts;
  if (first === undefined) return [];
  const lineStart = valueSpan.start - columnOf(file, valueSpan.start);
  const indent = file.outline.slice(lineStart, valueSpan.start + 1).search(/[^ -]/);
  const wanted = startsLine(file, first) ? indent + 2 : columnOf(file, first);
  const misplaced = starts.filter((start) => startsLine(file, start) && columnOf(file, start) !== wanted);
  return misplaced.slice(0, 1).map((start) => ({ start, wanted }));
}
