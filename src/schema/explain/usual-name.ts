import { isTypoOf } from '../../source/typos.js';
import { perNode } from '../../tree/lookup.js';
import type { Node } from '../../tree/model.js';
import { baseName, compatiblesOf } from '../../tree/values.js';
import { addressFor, isFree, LONGEST_NAME, type NameTest, plainName, stemOfForm } from './better-name.js';

/** A name is made after so many siblings at most. */
const MOST_MODELS = 50;

const namesOfChildren = perNode(({ children }: Node) => [...new Set(children.map(baseName))].slice(0, MOST_MODELS));

/**
 * A name for a node whose own is no misspelling of an allowed one. A pattern allows many that nobody would write, so
 * this one is spelt out by the binding, or has the form of a sibling's or of one in the binding's `examples`.
 */
export function usualName(
  node: Node,
  forms: readonly string[],
  examples: readonly string[],
  allows: NameTest,
): string | undefined {
  if (node.name.length > LONGEST_NAME) return undefined;
  const models = [...examples, ...(node.parent ? namesOfChildren(node.parent) : [])].filter(
    (it) => it !== baseName(node),
  );
  const address = addressFor(node);
  const withAddress = (base: string): string[] => (address ? [`${base}@${address}`] : []);
  // A unit address stays beside `reg`. Without that it is only a number, which the new name may have taken in.
  const fit = (base: string): string[] => {
    const keepsAddress = node.name.includes('@') || forms.includes(`${base}@<address>`);
    if (node.properties.has('reg')) return keepsAddress ? withAddress(base) : [...withAddress(base), base];
    return forms.includes(`${base}@<address>`) ? [...withAddress(base), base] : [base, ...withAddress(base)];
  };
  // A device's siblings are other kinds of device.
  return stemsFor(node, forms, node.properties.has('compatible') ? examples : models)
    .flatMap((stem) => basesWith(stem, node, forms, models))
    .flatMap(fit)
    .find((name) => isFree(node, name) && allows(name));
}

/** Of several kinds of name, those that the node's own words point to, or else those that the models have. */
function stemsFor(node: Node, forms: readonly string[], models: readonly string[]): string[] {
  const stems = [...new Set(forms.map(stemOfForm))].filter((it) => it !== '');
  if (stems.length < 2) return stems;
  const longestFirst = stems.toSorted((a, b) => b.length - a.length);
  const stemsIn = (name: string): string[] => longestFirst.filter((stem) => hasWords(name, stem));
  const named = [plainName(node), compatiblesOf(node)[0] ?? ''].flatMap(stemsIn);
  return named.length > 0 ? named : models.flatMap(stemsIn).filter((stem) => !isOneOfSeries(stem, stems));
}

/** `regulator-1p1` and `regulator-3p0` name single devices, and not kinds. */
function isOneOfSeries(stem: string, stems: readonly string[]): boolean {
  const series = stem.slice(0, stem.indexOf('-') + 1);
  return series !== '' && stems.some((it) => it !== stem && it.startsWith(series));
}

/** The best comes first. Beside an address the kind is enough; without one, the node's own words tell it from others. */
function basesWith(stem: string, node: Node, forms: readonly string[], models: readonly string[]): string[] {
  const stemWords = stem.split('-');
  const words = plainName(node).split('-');
  const own = words.filter((word) => !stemWords.includes(word)).join('-');
  const isPlain = forms.includes(stem) || forms.includes(`${stem}@<address>`);
  const isUsed = (test: (name: string) => boolean): boolean => models.some(test) || (!isPlain && forms.some(test));
  const worded = [
    isUsed((it) => it.startsWith(`${stem}-`)) && `${stem}-${own}`,
    isUsed((it) => it.endsWith(`-${stem}`)) && `${own}-${stem}`,
    // Such as `uart1grp`.
    models.some((it) => it.endsWith(stem) && /\w$/.test(it.slice(0, -stem.length))) && `${own}${stem}`,
  ].flatMap((it) => (it && /[a-z]/.test(own) && !own.endsWith(stem) ? it : []));
  if (node.properties.has('reg') || node.properties.has('ranges')) return isPlain ? [stem, ...worded] : worded;

  // Siblings that differ in their words or numbers must not all be given the one plain name.
  const number = /(?<=[a-z]{3}|[-_@])\d+$/.exec(node.name)?.[0];
  const numbered = number === undefined ? [] : [`${stem}-${number}`];
  const isDevice = node.properties.has('compatible');
  const isAlone = node.parent?.children.length === 1;
  const plain = isPlain && (isAlone || hasWords(plainName(node), stem) || (isDevice && !number)) ? [stem] : [];
  return isDevice ? [...numbered, ...plain] : [...worded, ...numbered, ...plain];
}

function hasWords(name: string, stem: string): boolean {
  const words = wordsOf(name);
  return stem.split('-').every((it) => words.some((word) => word === it || (word.length > 3 && isTypoOf(word, it))));
}

function wordsOf(name: string): string[] {
  return name.split(/[-_,]/).flatMap((word) => [word, word.replace(/\d+$/, '')]);
}
