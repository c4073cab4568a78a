import { ascending } from '../source/collections.js';

const LEADING = ['device_type', 'compatible', 'reg', 'reg-names', 'ranges'];
const LEADING_IN_ROOT = ['model', ...LEADING];

/** As people count: `a2` comes before `a10`. */
export function naturally(a: string, b: string): number {
  const [ours, theirs] = [a.split(/(\d+)/), b.split(/(\d+)/)];
  for (const [index, part] of ours.entries()) {
    const other = theirs[index];
    if (other === undefined) return 1;
    const order = index % 2 === 1 ? ascending(BigInt(part), BigInt(other)) : ascending(part, other);
    if (order !== 0) return order;
  }
  return ours.length - theirs.length;
}

/** Compares the properties of a node that has these, as the kernel's coding style orders them. */
export function propertyOrderAmong(names: ReadonlySet<string>, isRoot: boolean): (a: string, b: string) => number {
  const leading = isRoot ? LEADING_IN_ROOT : LEADING;
  const lastState = [...names]
    .filter((name) => /^pinctrl-\d+$/.test(name))
    .sort(naturally)
    .at(-1);
  const leaderOf = (name: string): string => {
    const stem = /^(.+)-names$/.exec(name)?.[1];
    if (stem === undefined) return name;
    return (stem === 'pinctrl' && lastState) || ([`${stem}s`, stem].find((it) => names.has(it)) ?? name);
  };
  return (a, b) => {
    const [ours, theirs] = [leaderOf(a), leaderOf(b)];
    return (
      groupOf(a, leading) - groupOf(b, leading) ||
      naturally(ours.replace(/^#/, ''), theirs.replace(/^#/, '')) ||
      Number(ours !== a) - Number(theirs !== b)
    );
  };
}

function groupOf(name: string, leading: readonly string[]): number {
  if (leading.includes(name)) return leading.indexOf(name);
  return leading.length + (name === 'status' ? 2 : Number(name.includes(',')));
}
