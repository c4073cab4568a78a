import { asvTablesOf } from '../rules/asv/utils/table.js';
import { flexcomsOf } from '../rules/flexcom/utils/flexcom.js';
import { usisOf } from '../rules/usi/utils/usi.js';
import type { Tree } from '../tree/model.js';
import { showAsvTable } from './show-asv.js';
import type { DisplayPath } from './show-layout.js';
import { showModeRegisters, showSelfSelecting } from './show-vendor-usis.js';
import { showWrappers } from './show-wrappers.js';

/** The text of `dtcheck show`: each Flexcom, USI and ASV table, decoded. */
export function formatShow(tree: Tree, displayPath: DisplayPath): string {
  const sections = [
    showWrappers(tree, 'Flexcom', flexcomsOf(tree), displayPath),
    showWrappers(tree, 'USI', usisOf(tree), displayPath),
    showModeRegisters(tree, displayPath),
    showSelfSelecting(tree, displayPath),
    ...asvTablesOf(tree).map((table) => showAsvTable(table, displayPath)),
  ].filter((lines) => lines.length > 0);
  if (sections.length === 0) return 'This tree has no Flexcom, USI or ASV table.\n';
  return `${sections.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
