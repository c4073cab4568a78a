import { type AsvTable, COMMON, decodeId, MOST, rowsOf, SUBSYSTEMS } from '../rules/asv/utils/table.js';
import { count, hex } from '../source/words.js';
import { plainText } from './plain-text.js';
import { alignColumns, type DisplayPath, lineOf, withLabel } from './show-layout.js';

export function showAsvTable(table: AsvTable, displayPath: DisplayPath): string[] {
  const { node, id, size } = table;
  const shape = size ? `${count(size.rows, 'row')} of ${count(size.columns, 'column')}` : 'no size';
  const title = `ASV table ${withLabel(node.path, node)} at ${lineOf(node.span, displayPath)}`;
  return [plainText(title), `${idText(id)}; ${shape}; voltages in microvolts`, ...grid(table)];
}

function idText(id: number | undefined): string {
  if (id === undefined) return 'no id';
  const { subsystem, index } = decodeId(id);
  return `id ${hex(id)}: index ${index} for ${SUBSYSTEMS[subsystem] ?? 'an unknown part'} (subsystem ${subsystem})`;
}

/** As the driver sees it: a common pair gives every group its voltage. */
function grid(table: AsvTable): string[] {
  const rows = rowsOf(table);
  const groups = (table.size?.columns ?? 0) - 1;
  if (!rows || groups >= MOST.columns) return ['The data does not fit the size; `dtcheck` on this file says why.'];
  const header = ['MHz', ...Array.from({ length: groups }, (_, group) => `ASV${group}`)];
  const body = rows.map(({ frequency, voltages }) => {
    const values = Array.from({ length: groups }, (_, group) => String((voltages[group] ?? voltages[0])?.value));
    return [String(frequency.value), ...values, ...(frequency.property === COMMON ? ['common'] : [])];
  });
  return alignColumns([header, ...body], 'right');
}
