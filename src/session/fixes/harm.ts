import { choose } from '../choose.js';
import type { Examined } from '../examined.js';
import type { Located } from '../outcome.js';
import { NO_RENAMINGS, renamingsOf } from './renamings.js';

/** What speaks against a set of fixes. */
export interface Harm {
  /** Where it shows, by the paths that the nodes had before. */
  nodes: ReadonlySet<string>;
}

/** The finding that stands for each cause, even where a comment or a setting hides it. */
export function reportedIn({ groups }: Examined): Located[] {
  return groups.flatMap(
    (group) => (choose(group).shown ?? group.find(({ severity }) => severity !== 'off'))?.located ?? [],
  );
}

/** Undefined if the edits have removed the `fixed` findings, and have brought no new one. */
export function harmOf(before: Examined, after: Examined, fixed: readonly Located[]): Harm | undefined {
  const [old, now] = [before.loaded.tree, after.loaded.tree];
  const renamings = old ? now && renamingsOf(old, now) : NO_RENAMINGS;
  if (!renamings || (old && after.cut.length > 0)) return { nodes: new Set() };
  const oldPathOf = (path: string | null): string | null => renamings.oldPaths.get(path ?? '') ?? path;
  const withoutNames = (message: string): string =>
    message.replace(/[\w,.+@-]*\w/g, (word) => (renamings.names.has(word) ? '' : word));
  const keyOf = ({ rule, property, message }: Located, node: string | null): string =>
    [rule, node, property, withoutNames(message)].join('\0');
  const gone = new Set(fixed);
  const expected = new Map<string, number>();
  for (const found of reportedIn(before)) {
    const key = keyOf(found, found.node);
    expected.set(key, (expected.get(key) ?? 0) + (gone.has(found) ? 0 : 1));
  }
  const fresh = reportedIn(after).filter((found) => {
    const key = keyOf(found, oldPathOf(found.node));
    const left = expected.get(key);
    if (left === undefined) return old !== undefined || followsFromFix(found, before, fixed);
    expected.set(key, left - 1);
    return left <= 0;
  });
  return fresh.length > 0 ? { nodes: new Set(fresh.flatMap(({ node }) => oldPathOf(node) ?? [])) } : undefined;
}

/** A syntax error hides all later findings. Those are not new, unless they lie in what the fix has brought. */
function followsFromFix({ file, node, property }: Located, before: Examined, fixed: readonly Located[]): boolean {
  if (file.endsWith('.h') && !before.files.includes(file)) return true;
  return property !== null && fixed.some((it) => it.node === node && it.property === property);
}
