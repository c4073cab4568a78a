import { memoize } from '../../source/collections.js';
import { patternMatcher } from '../dialect/pattern-matcher.js';
import type { Catalog, CatalogProblem } from './catalog.js';
import { NameTable, type PackedNames, vendorOf } from './name-table.js';
import type { Questions } from './questions.js';
import { fillsIn } from './text-bindings.js';
import { type PropertyType, typeLookup } from './type-table.js';

/** These stand for a numeric id that a bus assigns, for a class of device, or for a test. */
const NO_VENDOR = /^((pci|usb|usbif|slim)[\da-f]{1,4}|pnp[a-z]{3}|pciclass|test)$/i;

/** The names that a set of bindings knows. */
export class Vocabulary {
  /** Each documented `compatible`, with the bindings that it chooses without `select`. */
  readonly compatibles: NameTable<number[]>;
  /** The properties that some binding lists by name, with or without a type. */
  readonly properties: NameTable<number>;
  /** Each `compatible` that only a broken binding describes, with what is wrong there. */
  readonly broken = new Map<string, CatalogProblem>();
  readonly typeOf: (name: string) => PropertyType;
  readonly inTexts: NameTable<number[]>;
  /** While it is set, it gets each question about a name. */
  asked: Questions | undefined;
  private matchingPatterns: ((compatible: string) => string[]) | undefined;
  private matchingVendors: ((name: string) => string[]) | undefined;

  constructor(private readonly catalog: Catalog) {
    const table = <Value>(id: 'compatibles' | 'properties' | 'inTexts', packed: PackedNames): NameTable<Value> =>
      new NameTable(packed, (method, name) => this.asked?.of(`${id} ${method}`).add(name));
    this.compatibles = table('compatibles', catalog.compatibles);
    this.properties = table('properties', catalog.types.names);
    this.inTexts = table('inTexts', catalog.texts.names);
    const typeOf = typeLookup(catalog.types, this.properties);
    this.typeOf = (name) => {
      this.asked?.of('properties get').add(name);
      return typeOf(name);
    };
    for (const problem of catalog.problems) {
      for (const name of problem.compatibles ?? []) if (!this.compatibles.get(name)) this.broken.set(name, problem);
    }
  }

  /** Some binding has a property of just that name. */
  lists(name: string): boolean {
    return this.properties.get(name) !== undefined;
  }

  isUnknownProperty(name: string): boolean {
    return !this.lists(name) && this.typeOf(name).types.length === 0;
  }

  /**
   * The `.txt` bindings that have a `compatible` or a property which no YAML binding has, the likeliest first. Each is
   * a path below its directory of bindings.
   */
  textBindingsOf(name: string): string[] {
    const files = this.inTexts.get(name) ?? this.inTexts.get(this.templateOf(name)) ?? [];
    return files.flatMap((file) => this.catalog.texts.files[file] ?? []);
  }

  private readonly templateOf = memoize(
    (name) => this.templatesOf(vendorOf(name)).find((it) => fillsIn(name, it)) ?? '',
  );

  private readonly templatesOf = memoize((vendor) =>
    [...this.inTexts.namesBeside(vendor)].filter((it) => it.includes('<')),
  );

  /** The vendor prefix of a name, if the kernel's list of those is at hand and lacks it. */
  unregisteredVendorOf(name: string): string | undefined {
    const { vendorPatterns } = this.catalog;
    const vendor = name.slice(0, Math.max(0, name.indexOf(',')));
    if (vendor === '' || vendorPatterns.length === 0 || NO_VENDOR.test(vendor)) return undefined;
    // Nearly all have a pattern to themselves, and then none need be compiled.
    if (this.hasVendorPattern(vendor)) return undefined;
    this.matchingVendors ??= patternMatcher(vendorPatterns.map((it) => [it, it]));
    return this.matchingVendors(name).length > 0 ? undefined : vendor;
  }

  private readonly hasVendorPattern = memoize((vendor) => this.catalog.vendorPatterns.includes(`^${vendor},.*`));

  /** The prefix `test,` is set aside for tests, and needs no binding. */
  documents(compatible: string): boolean {
    if (this.compatibles.get(compatible) || compatible.startsWith('test,')) return true;
    this.matchingPatterns ??= memoize(patternMatcher(this.catalog.compatiblePatterns.map((it) => [it, it])));
    return this.matchingPatterns(compatible).length > 0;
  }
}
