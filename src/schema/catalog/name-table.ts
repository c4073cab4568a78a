import { addTo, entryOf, memoize } from '../../source/collections.js';
import { nearest } from '../../source/words.js';

/** For each vendor's prefix, the JSON of its names and their values. A board needs few of the vendors. */
export type PackedNames = Record<string, string>;

export function vendorOf(name: string): string {
  return name.slice(0, name.indexOf(',') + 1);
}

export function packNames<Value>(entries: Iterable<[string, Value]>): PackedNames {
  const groups = new Map<string, [string, Value][]>();
  for (const entry of entries) addTo(groups, vendorOf(entry[0]), entry);
  return Object.fromEntries([...groups].map(([vendor, group]) => [vendor, JSON.stringify(group)]));
}

/** Is told each question that a table is asked. */
export type Listener = (question: 'get' | 'namesBeside' | 'nearest', name: string) => void;

/** Tens of thousands of names, of which only those of the vendors that are asked for are unpacked. */
export class NameTable<Value> {
  constructor(
    private readonly packed: PackedNames,
    private readonly hear?: Listener,
  ) {}

  private readonly groupOf = memoize(
    (vendor) => new Map<string, Value>(JSON.parse(entryOf(this.packed, vendor) ?? '[]')),
  );

  get(name: string): Value | undefined {
    this.hear?.('get', name);
    return this.groupOf(vendorOf(name)).get(name);
  }

  names(): string[] {
    return Object.keys(this.packed).flatMap((vendor) => [...this.groupOf(vendor).keys()]);
  }

  /** Those with the same vendor's prefix as this name, or like it with none. */
  namesBeside(name: string): Iterable<string> {
    this.hear?.('namesBeside', vendorOf(name));
    return this.groupOf(vendorOf(name)).keys();
  }

  nearest(name: string): string | undefined {
    this.hear?.('nearest', name);
    return this.search(name);
  }

  private readonly nearestVendor = memoize((vendor) => nearest(vendor, Object.keys(this.packed)) ?? '');

  /** The name with a vendor's prefix before it, if just one vendor has it. */
  private withLostVendor(name: string): string | undefined {
    if (name.includes(',')) return undefined;
    const vendors = Object.entries(this.packed).filter(
      ([vendor, names]) => vendor && names.includes(`["${vendor}${name}",`),
    );
    return vendors.length === 1 ? `${vendors[0]?.[0]}${name}` : undefined;
  }

  /** A typo is sought after the vendor's prefix, and then in it. */
  private readonly search = memoize((name): string | undefined => {
    const vendor = vendorOf(name);
    const rest = name.slice(vendor.length);
    const respelt = vendor === '' ? name : this.nearestVendor(vendor) + rest;
    return (
      this.withLostVendor(name) ??
      nearest(name, this.groupOf(vendor).keys()) ??
      (this.get(respelt) === undefined || respelt === name ? undefined : respelt)
    );
  });
}
