import { nearest } from '../../source/words.js';
import { addTo } from '../../tree/lookup.js';
import { matcherOf } from '../dialect/patterns.js';
import { entryOf, memoize } from '../memo.js';
import type { Catalog } from './catalog.js';
import { mayBeStandard } from './core.js';
import { type PropertyType, typeLookup } from './type-table.js';

/** The names that a set of bindings knows. Without the core schemas, a name that may be theirs is not judged. */
export class Vocabulary {
  readonly typeOf: (name: string) => PropertyType;
  readonly nearestProperty: (name: string) => string | undefined;
  readonly nearestCompatible: (compatible: string) => string | undefined;
  private matchesPattern: ((compatible: string) => boolean) | undefined;

  constructor(private readonly catalog: Catalog) {
    this.typeOf = typeLookup(catalog.types);
    this.nearestProperty = nearestAmong(catalog.types.names);
    this.nearestCompatible = nearestAmong(catalog.compatibles);
  }

  /** Whether some binding lists the property by name, with or without a type. */
  lists(name: string): boolean {
    return entryOf(this.catalog.types.names, name) !== undefined;
  }

  canJudge(name: string): boolean {
    return this.catalog.hasCore || !mayBeStandard(name);
  }

  isUnknownProperty(name: string): boolean {
    return !this.lists(name) && this.typeOf(name).types.length === 0;
  }

  /** The prefix `test,` is set aside for tests, and needs no binding. */
  documents(compatible: string): boolean {
    if (entryOf(this.catalog.compatibles, compatible) || compatible.startsWith('test,')) return true;
    this.matchesPattern ??= memoize(matcherOf(this.catalog.compatiblePatterns));
    return this.matchesPattern(compatible);
  }
}

/** There are too many names to try them all, so a slip is sought either in the vendor's prefix or after it. */
function nearestAmong(table: Record<string, unknown>): (name: string) => string | undefined {
  const groups = new Map<string, string[]>();
  const keysOf = (name: string): string[] => {
    const comma = name.indexOf(',') + 1;
    return [`${name.slice(0, comma)}*`, `*${name.slice(comma)}`];
  };
  return memoize((name) => {
    if (groups.size === 0) {
      for (const known of Object.keys(table)) for (const key of keysOf(known)) addTo(groups, key, known);
    }
    return nearest(
      name,
      keysOf(name).flatMap((key) => groups.get(key) ?? []),
    );
  });
}
