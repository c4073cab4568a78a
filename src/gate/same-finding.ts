import type { Located } from '../session/outcome.js';
import { addTo } from '../source/collections.js';

/** One board's findings on one side of a change. */
export interface Side {
  findings: readonly Located[];
  hasNode(path: string): boolean;
}

/** What a node's name is made of. */
const NAME = /[\w,.+@-]*\w/g;

/**
 * The findings that the board had before. A finding is known by what is wrong on which node, not by its place, so
 * lines and files may move. Each old one accounts for one finding only, or for several that share out its offenders.
 */
export function oldFindings(before: Side, after: Side): Set<Located> {
  const old = new Set<Located>();
  const used = new Set<Located>();
  const pair = (keyOf: (finding: Located, otherSide: Side) => string | undefined): void => {
    const waiting = new Map<string | undefined, Located[]>();
    for (const finding of before.findings) if (!used.has(finding)) addTo(waiting, keyOf(finding, after), finding);
    waiting.delete(undefined);
    for (const finding of after.findings) {
      const match = old.has(finding) ? undefined : waiting.get(keyOf(finding, before))?.pop();
      if (!match) continue;
      used.add(match);
      old.add(finding);
    }
  };

  // Where several say the same, the text of the line tells which is the new one.
  pair((finding) => JSON.stringify([gistOf(finding), finding.file, finding.lineText]));
  pair(gistOf);
  pair(gistIfReworded);
  pair(gistIfNodeMoved);
  pair(gistIfNodeRenamed);
  for (const finding of withOldOffenders(before.findings, after.findings)) old.add(finding);
  return old;
}

function gistOf({ rule, node, property, schema, message }: Located): string {
  return JSON.stringify([rule, node, property, schema, message]);
}

/** When a bus is renamed, the nodes on it keep their names and lines, but have paths that the other side lacks. */
function gistIfNodeMoved(finding: Located, otherSide: Side): string | undefined {
  const { node, message, lineText } = finding;
  if (node === null || otherSide.hasNode(node)) return undefined;
  const withoutParents = (text: string): string => text.replace(/(?:\/[^\s/`]+)*\//g, '/');
  return gistOf({ ...finding, node: withoutParents(node), message: withoutParents(message) }) + lineText?.trim();
}

/** A node that was renamed has the same lines and findings, but for the names along its path. */
function gistIfNodeRenamed(finding: Located, otherSide: Side): string | undefined {
  const { rule, node, message, lineText } = finding;
  if (node === null || otherSide.hasNode(node) || rule === 'schema/node-name') return undefined;
  const names = new Set(node.split('/'));
  const nameless = (text: string): string => text.replace(NAME, (word) => (names.has(word) ? '*' : word));
  return gistOf({ ...finding, node: nameless(node), message: nameless(message) }) + nameless(lineText?.trim() ?? '');
}

/** A message may count other nodes, or list what a binding allows. Neither is a part of the fault. */
function gistIfReworded(finding: Located): string | undefined {
  const { fault } = finding;
  return fault && !fault.offenders ? gistOf({ ...finding, message: fault.value }) : undefined;
}

/** Which party to a conflict is blamed hangs on their order, and on which others are left. */
function withOldOffenders(before: readonly Located[], after: readonly Located[]): Located[] {
  const byOffender = new Map<string, Set<string>[]>();
  for (const { rule, fault } of before) {
    const offenders = new Set(fault?.offenders);
    for (const offender of offenders) addTo(byOffender, `${rule} ${offender}`, offenders);
  }
  return after.filter(({ rule, fault: { offenders = [] } = {} }) =>
    byOffender.get(`${rule} ${offenders[0]}`)?.some((old) => offenders.every((offender) => old.has(offender))),
  );
}
