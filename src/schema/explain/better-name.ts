import { distance } from 'fastest-levenshtein';
import { once } from '../../source/collections.js';
import { soleTypo } from '../../source/typos.js';
import { addressInReg } from '../../tree/addresses.js';
import type { Node } from '../../tree/model.js';
import { baseName, unitAddress } from '../../tree/values.js';
import { childrenByName } from './subject.js';

export interface Renaming {
  name: string;
  certain: boolean;
}

type NameTest = (name: string) => boolean;

/** No name is so long, and the bound keeps the comparisons quick. */
const LONGEST_NAME = 100;

/** `<name>-hog` gives "hog", and `led-<number>` "led". */
export function stemOfForm(form: string): string {
  return form.replace(/-?@?<\w+>-?/g, '');
}

/** The allowed name that the node's own is a misspelling of, or that it has with the right unit address. */
export function respeltName(node: Node, forms: readonly string[], allows: NameTest): Renaming | undefined {
  if (node.name.length > LONGEST_NAME) return undefined;
  const base = baseName(node);
  const plain = base.toLowerCase().replaceAll('_', '-');
  const address = addressFor(node);
  const stems = forms.map(stemOfForm);
  const unnumbered = plain.replace(/-?\d+$/, '');
  const bases = [base, plain, base.toUpperCase(), plain.replace(/(?<=[a-z])(?=\d+$)/, '-'), soleTypo(base, stems)];
  // A number that only tells siblings apart has no use beside an address, or where there are no such siblings.
  if (address !== undefined || (node.parent && namesakes(node.parent).get(unnumbered) === 1)) bases.push(unnumbered);
  const hasAddress = node.properties.has('reg') || node.properties.has('ranges') || node.open;
  const namesOf = (it: string): string[] => {
    if (address === undefined) return node.name.includes('@') ? [] : [it];
    if (hasAddress) return node.name.includes('@') ? [`${it}@${address}`] : [`${it}@${address}`, it];
    return [`${it}@${address}`, `${it}-${address}`];
  };
  const name = bases.flatMap((it) => (it ? namesOf(it) : [])).find((it) => isFree(node, it) && allows(it));
  return name === undefined ? undefined : { name, certain: true };
}

/** Of the forms, filled in from the node's name and address, the allowed one that is most like its name. */
export function nearestName(node: Node, forms: readonly string[], allows: NameTest): Renaming | undefined {
  if (node.name.length > LONGEST_NAME) return undefined;
  const words = baseName(node).toLowerCase().split(/[-_]/);
  const fill = (form: string): string => {
    const own = words.filter((word) => !stemOfForm(form).split('-').includes(word)).join('-');
    const parts: Record<string, string | undefined> = {
      '<name>': own || undefined,
      '<address>': addressFor(node),
      '<number>': /\d+$/.exec(node.name)?.[0] ?? '0',
    };
    return form.replace(/<\w+>/g, (blank) => parts[blank] ?? blank);
  };
  // A name that keeps the author's words tells the node from its siblings, even where a shorter one is allowed.
  const costOf = (name: string): number =>
    distance(node.name, name) - 4 * words.filter((word) => name.includes(word)).length;
  const [name] = forms
    .map(fill)
    .filter((it) => !it.includes('<') && isFree(node, it) && allows(it))
    .filter((it) => it.includes('@') || !node.name.includes('@') || !node.properties.has('reg'))
    .sort((a, b) => costOf(a) - costOf(b));
  return name === undefined ? undefined : { name, certain: false };
}

/** The node's unit address in its usual spelling, or else the one that `reg` gives. */
function addressFor(node: Node): string | undefined {
  const written = unitAddress(node)?.toLowerCase();
  return written ? written.replace(/(?<=^|,)(0x)?0*(?=[\da-f])/g, '') : addressInReg(node);
}

function isFree({ parent, name: own }: Node, name: string): boolean {
  return name !== own && !(parent && childrenByName(parent).has(name));
}

/** How many children have each name, if a number at its end is left out. */
const namesakes = once(({ children }: Node) => {
  const counts = new Map<string, number>();
  for (const child of children) {
    const name = baseName(child)
      .toLowerCase()
      .replaceAll('_', '-')
      .replace(/-?\d+$/, '');
    counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return counts;
});
