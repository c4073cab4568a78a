import { count, hex } from '../../../source/words.js';
import type { Node } from '../../../tree/model.js';
import { spanOfCells } from '../../../tree/places.js';
import { readCell } from '../../../tree/values.js';
import { propertyNote } from '../../blame.js';
import type { Problem, RuleContext } from '../../rule.js';
import { culprit, withSamples } from './flood.js';
import { type Miscount, miscountAsWritten } from './list-source.js';
import { countSoundLists, findSuspects, type Suspect } from './list-suspects.js';
import { isFaulty, type List, type ListFamily } from './lists.js';
import { nameOf } from './nodes.js';
import { atLast, atMisfit, definitions, type Explanation, noteOn, noteOnNode, withNotes } from './notes.js';
import { explainNotCells } from './sizes.js';

type Fits = ReadonlyMap<Node | undefined, number>;

/** Reports the lists that cannot be read to their end, or the cell count that is to blame for most of them. */
export function checkLists(context: RuleContext, family: ListFamily): void {
  const unexplained = new Set(family.lists.filter(isFaulty));
  if (unexplained.size === 0) return;
  const { cellsName } = family;
  const fits = countSoundLists(family);
  for (const suspect of findSuspects(context.tree, family)) {
    const { provider } = suspect;
    const mended = suspect.mended.filter((list) => unexplained.has(list));
    const verdict = culprit(mended.length, fits.get(provider) ?? 0, context.reported(provider, cellsName));
    if (verdict === 'users') continue;
    if (verdict === 'count') context.report(blameProvider({ ...suspect, mended }, cellsName));
    for (const list of mended) unexplained.delete(list);
  }
  for (const list of unexplained) {
    const { node, property } = list;
    const explanation = context.reported(node, property.name) ? undefined : explain(context, family, list, fits);
    if (explanation) context.report({ node, property: property.name, ...explanation });
  }
}

function blameProvider({ provider, cells, mended }: Suspect, cellsName: string): Problem {
  const declared = readCell(provider, cellsName);
  const has = declared === undefined ? `no \`${cellsName}\`` : `\`${cellsName} = <${declared}>\``;
  return {
    node: provider,
    property: cellsName,
    ...withSamples({ span: propertyNote(provider, cellsName).span }, mended),
    message: `${nameOf(provider)} has ${has}, but ${mended.length} lists give it ${count(cells, 'cell')}`,
    help: `write \`${cellsName} = <${cells}>;\` if its binding agrees, or else mend those lists`,
  };
}

function explain({ tree, reported }: RuleContext, family: ListFamily, list: List, fits: Fits): Explanation | undefined {
  const { cellsName } = family;
  const { property, fault } = list;
  if (!fault || fault.kind === 'unknown') return undefined;
  if (fault.kind === 'not-cells') return explainNotCells(property);
  const miscount = miscountAsWritten(tree, family, list) ?? (fault.kind === 'too-short' ? fault : undefined);
  if (miscount) return explainMiscount(list, miscount, cellsName, fits);

  const span = spanOfCells(property, fault.cell);
  const entry = `entry ${list.entries.length + 1} of \`${property.name}\``;
  if (fault.kind === 'no-provider') {
    const message = `${entry} starts with ${hex(fault.phandle)}, which is the phandle of no node`;
    return {
      span,
      message,
      help: `start each entry with \`&label\`, then as many cells as that node's \`${cellsName}\``,
    };
  }
  const { provider } = fault;
  // A count that is there but malformed has a finding of its own.
  if (provider.properties.has(cellsName) || reported(provider, cellsName)) return undefined;
  const place = atLast(noteOn(list, span), ...definitions(provider, cellsName));
  return {
    ...withNotes(place, [noteOnNode(provider)]),
    message: `${entry} refers to ${nameOf(provider)}, which has no \`${cellsName}\``,
    help: `refer to a node that has \`${cellsName}\`, or add it to ${nameOf(provider)}`,
  };
}

export function explainMiscount(list: List, miscount: Miscount, cellsName: string, fits: Fits): Explanation {
  const { provider, cell, given, wanted } = miscount;
  const entry = noteOn(list, spanOfCells(list.property, cell, given + 1));
  const takes = provider.properties.has(cellsName) ? `its \`${cellsName}\` is ${wanted}` : `it has no \`${cellsName}\``;
  return {
    ...atMisfit(entry, definitions(provider, cellsName), fits.get(provider) ?? 0),
    message: `\`${list.property.name}\` gives ${nameOf(provider)} ${count(given, 'cell')}, but ${takes}`,
    help: wanted === 0 ? 'write the reference alone' : `write ${count(wanted, 'cell')} after the reference`,
  };
}
