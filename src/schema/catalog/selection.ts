import { addTo, memoize } from '../../source/collections.js';
import { patternMatcher } from '../dialect/pattern-matcher.js';
import type { Catalog } from './catalog.js';
import type { Clue } from './clues.js';

/** Narrows the bindings that use `select` down to the few that are worth trying on a node. */
export class Selectors {
  private readonly always: number[];
  /** By the name of a property or a child. */
  readonly byName: (name: string) => number[];
  private readonly byNodeName: (name: string) => number[];
  readonly byCompatible: (compatible: string) => number[];

  private readonly exactly: (compatible: string) => number[];

  constructor(selectors: Catalog['selectors']) {
    // A pattern with a wildcard selects a whole vendor, to check its style of naming.
    const namesOneKind = ({ pattern, text }: Clue): boolean => !pattern || !/\.[+*]/.test(text);
    this.exactly = lookupIn(
      'compatible',
      selectors.map((it) => ({ ...it, clues: it.clues?.filter(namesOneKind) })),
    );
    this.always = selectors.flatMap(({ binding, clues }) => (clues ? [] : binding));
    this.byName = lookupIn('names', selectors);
    this.byNodeName = lookupIn('nodeName', selectors);
    this.byCompatible = lookupIn('compatible', selectors);
  }

  /** Whether the binding is one for devices with this `compatible`. */
  choosesBy(compatible: string, binding: number): boolean {
    return this.exactly(compatible).includes(binding);
  }

  /** Those found by `compatible` come first, since they know the node best. `byMembers` are those of `byName`. */
  candidates(nodeName: string, compatibles: readonly string[], byMembers: readonly number[]): Set<number> {
    const found = new Set<number>();
    for (const compatible of compatibles) for (const binding of this.byCompatible(compatible)) found.add(binding);
    for (const binding of this.byNodeName(nodeName)) found.add(binding);
    for (const binding of byMembers) found.add(binding);
    for (const binding of this.always) found.add(binding);
    return found;
  }
}

function lookupIn(where: Clue['in'], selectors: Catalog['selectors']): (text: string) => number[] {
  const exact = new Map<string, number[]>();
  const patterns: [string, number][] = [];
  for (const { binding, clues = [] } of selectors) {
    for (const clue of clues.filter((it) => it.in === where)) {
      if (clue.pattern) patterns.push([clue.text, binding]);
      else addTo(exact, clue.text, binding);
    }
  }
  const matching = patternMatcher(patterns);
  return memoize((text) => (exact.get(text) ?? []).concat(matching(text)), 10_000);
}
