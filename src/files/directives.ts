import { type Bytes, textOfBytes } from '../source/bytes.js';

export interface IncludeDirective {
  /** `#include "name"`, `#include <name>`, `#include MACRO`, `/include/ "name"` or `/incbin/("name")`. */
  form: 'quoted' | 'angled' | 'macro' | 'dtc' | 'data';
  name: string;
}

/** Comments may stand between a directive's words. The bounds keep a search linear. */
const COMMENT = String.raw`/\*(?:[^*]|\*(?!/)){0,200}\*/`;
const GAP = String.raw`(?:\s|${COMMENT}){0,200}`;
const FORMS: [IncludeDirective['form'], RegExp][] = [
  ['angled', new RegExp(String.raw`(?<=#${GAP})include${GAP}<([^>\n]{1,4096})>`, 'y')],
  ['quoted', new RegExp(String.raw`(?<=#${GAP})include${GAP}"([^"\n]+)"`, 'y')],
  ['dtc', new RegExp(String.raw`include/${GAP}"([^"\n]+)"`, 'y')],
  ['data', new RegExp(String.raw`incbin/${GAP}\(${GAP}"([^"\n]+)"`, 'y')],
  ['macro', new RegExp(String.raw`(?<=(?:^|\*/)[ \t]{0,200}#${GAP})include${GAP}(\w)`, 'ym')],
];

/** Everything in a text that looks like a directive which reads another file. */
export function directivesIn(written: Bytes): IncludeDirective[] {
  const text = written.replace(/\\[ \t]{0,20}\n/g, '');
  const directives: IncludeDirective[] = [];
  for (const { index } of text.matchAll(/inc(?:lude|bin)/g)) {
    for (const [form, pattern] of FORMS) {
      pattern.lastIndex = index;
      const name = pattern.exec(text)?.[1];
      if (name === undefined) continue;
      // The copy lets go of the file's text, which a slice would keep alive.
      directives.push({ form, name: textOfBytes(Buffer.from(name, 'latin1').toString('latin1')) });
      break;
    }
  }
  return directives;
}
