import type { Entry } from '../binding/entry.js';
import type { CompatibleBindings } from '../project/bindings/compatible-bindings.js';
import { plainText } from '../report/plain-text.js';
import type { DisplayPath } from '../report/show-layout.js';
import { literal } from '../schema/explain/wording.js';
import { shortList } from '../source/words.js';
import { bindingPropertiesTable } from './binding-properties.js';
import { tablesAsJson } from './table-json.js';
import { fieldsAsText, type Screen, tablesAsText } from './table-text.js';

/** What there is about a `compatible`: YAML bindings, and the files of text bindings. */
export interface Documented {
  compatible: string;
  inYaml: CompatibleBindings | undefined;
  texts: string[];
}

const TEXT_BINDING = 'This is a text binding, which dtcheck does not read, so nothing is checked against it.';
const FALLBACK = 'only as a fallback; ask for the string before it to see all that applies';

/** The paragraphs of `dtcheck explain <compatible>`. */
export function documentedAsText({ compatible, inYaml, texts }: Documented, screen: Screen): string[] {
  const { display, paint } = screen;
  if (!inYaml) return [fieldsAsText({ Compatible: compatible, Binding: texts.map(display) }, screen), TEXT_BINDING];
  const { bindings, lists, files, others } = inYaml;
  const top = topOf(bindings.binding);
  const written = lists.map((list) => list.map((it) => literal(it)).join(', '));
  const fields = {
    Compatible: compatible,
    Binding: [...files, ...texts].map(display),
    Title: top?.get('title')?.text,
    'Written as': lists.length > 0 ? shortList(written, 'or') : FALLBACK,
    'Also in': shortList(others.map(display), 'and'),
  };
  const example = exampleFor(compatible, top)?.replaceAll('\t', '    ').split('\n');
  return [
    fieldsAsText(fields, screen),
    ...tablesAsText([bindingPropertiesTable(bindings)], screen),
    ...(example ? [paint.bold('Example:'), example.map((line) => plainText(`    ${line}`).trimEnd()).join('\n')] : []),
  ];
}

export function documentedAsJson({ compatible, inYaml, texts }: Documented, display: DisplayPath): object {
  const top = topOf(inYaml?.bindings.binding);
  return {
    compatible,
    format: inYaml ? 'yaml' : 'text',
    bindings: [...(inYaml?.files ?? []), ...texts].map(display),
    title: top?.get('title')?.text ?? null,
    lists: inYaml?.lists ?? [],
    ...(inYaml ? tablesAsJson([bindingPropertiesTable(inYaml.bindings)], display) : { properties: [] }),
    example: exampleFor(compatible, top) ?? null,
  };
}

function topOf(entry: Entry | undefined): Entry | undefined {
  return entry?.parent ? topOf(entry.parent) : entry;
}

/** The first that has the string, or else the first of all. */
function exampleFor(compatible: string, top: Entry | undefined): string | undefined {
  const examples = (top?.get('examples')?.items ?? []).flatMap(({ text = '' }) => unindented(text) || []);
  return examples.find((text) => text.includes(`"${compatible}"`)) ?? examples[0];
}

function unindented(text: string): string {
  const lines = text.replace(/^\n+/, '').trimEnd();
  const depth = lines.search(/[^ ]|$/);
  return lines.replace(/^ +/gm, (spaces) => spaces.slice(depth));
}
