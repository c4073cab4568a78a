import { addTo } from '../../source/collections.js';
import { type PackedNames, packNames, vendorOf } from './name-table.js';

/** The `compatible` strings and properties in a `.txt` binding. Prose does not tell the two apart. */
export interface TextSummary {
  /** Its path below the directory of bindings. */
  file: string;
  described: string[];
  /** Those of the same vendors that only its examples have. */
  shown: string[];
}

export interface TextIndex {
  files: string[];
  /** The files that have each name, those that describe it first. A name may have a blank, as in `fsl,<chip>-uart`. */
  names: PackedNames;
}

const WITH_VENDOR = /(?<![\w,<>.+-])[a-z][\w-]*,[\w<][\w,<>.+-]*/gi;
/** The head of an entry in a list of properties, or of a statement. */
const HEAD = /^[\s*-]*["']?(#?[a-z][\w#<>.,+-]*)["']?\s*[:=;(]|^\s*[*-]\s*(#?[a-z][\w#<>.,+-]*)\s*$/i;
const QUOTED = /(?<=")[a-z][\w.+-]*(?=")/gi;
const STATEMENT = /^\s*[^\s*-].*;\s*(\/[*/].*)?$|^\s*[\w#][\w,.+-]* += *[<"[&]/;
/** Prose is wrapped, and the bound keeps the patterns quick on a file that is something else. */
const LONGEST_LINE = 300;

export function summarizeText(file: string, text: string): TextSummary {
  const [described, inExamples] = [new Set<string>(), new Set<string>()];
  const lines = /compatible|propert/i.test(text) ? text.split('\n') : [];
  let isOnCompatible = false;
  for (const line of lines.filter((it) => it.length <= LONGEST_LINE)) {
    const head = HEAD.exec(line)?.slice(1).join('');
    // A list of strings goes on until the next property or paragraph.
    isOnCompatible =
      /compatible/i.test(line) || (isOnCompatible && line.trim() !== '' && (!head || line.includes('"')));
    const withVendor = ((line.includes(',') && line.match(WITH_VENDOR)) || []).map((name) =>
      name.replace(/[,.]+$/, ''),
    );
    const names = withVendor.concat(head ?? [], (isOnCompatible && line.match(QUOTED)) || []);
    for (const name of names) (STATEMENT.test(line) ? inExamples : described).add(name);
  }
  // An example also has the devices around the one that it is about.
  const vendors = new Set([...described].map(vendorOf));
  const shown = [...inExamples].filter((name) => !described.has(name) && vendors.has(vendorOf(name)));
  return { file, described: [...described], shown };
}

/** What a YAML binding has is left out: nobody asks for it, and every run loads the index. */
export function indexTexts(summaries: readonly TextSummary[], isInYaml: (name: string) => boolean): TextIndex {
  const names = new Map<string, number[]>();
  for (const kind of ['described', 'shown'] as const) {
    for (const [file, summary] of summaries.entries()) {
      for (const name of summary[kind]) if (!isInYaml(name)) addTo(names, name, file);
    }
  }
  return { files: summaries.map(({ file }) => file), names: packNames(names) };
}

/** Whether the name is `template` with its blank filled in. One that is all blank, as `fsl,<chip>` is, says nothing. */
export function fillsIn(name: string, template: string): boolean {
  const [, before, after] = /^([^<>]*)<[\w-]+>([^<>]*)$/.exec(template) ?? [];
  if (before === undefined || after === undefined) return false;
  const spelt = before.slice(before.indexOf(',') + 1) + after;
  return (
    spelt.length > 3 && name.length > before.length + after.length && name.startsWith(before) && name.endsWith(after)
  );
}
