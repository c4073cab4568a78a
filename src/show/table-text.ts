import { basename } from 'node:path';
import type { Paint } from '../report/paint.js';
import { plainText } from '../report/plain-text.js';
import { type DisplayPath, lineOf } from '../report/show-layout.js';
import { textOfBytes } from '../source/bytes.js';
import { addTo } from '../source/collections.js';
import { locate } from '../source/span.js';
import type { Node } from '../tree/model.js';
import { layOutGrid } from './grid.js';
import { isNodeCell, type Table, type TableCell, type TableRow } from './table.js';

export interface Screen {
  display: DisplayPath;
  paint: Paint;
  /** That of a terminal. In a pipe each row is one line, however long. */
  width: number | undefined;
}

type PlaceAsText = (place: TableRow['place']) => string;

/** A longer chain is indented no further, or its text would grow with the square of its length. */
const DEEPEST = 20;

/** A paragraph for each table that has something to say. */
export function tablesAsText(tables: readonly Table[], screen: Screen): string[] {
  const placeAsText = placesIn(tables, screen.display);
  return tables.flatMap((table) => {
    const body = table.rows.length > 0 ? tableAsText(table, placeAsText, screen) : table.whenEmpty;
    const notes = (table.notes ?? []).flatMap((note) => layOutGrid([[plainText(note)]], screen.width).flat());
    return [body, ...notes].filter(Boolean).join('\n') || [];
  });
}

/** A heading with a value beside each title. */
export function fieldsAsText(fields: Readonly<Record<string, TableCell>>, { paint, width }: Screen): string {
  const rows = Object.entries(fields).map(([title, cell]) => [title, plainText(cellAsText(cell))]);
  const filled = rows.filter(([, text]) => text !== '');
  return layOutGrid(filled, width)
    .map((lines, index) => (index === 0 ? paint.bold(lines.join('\n')) : lines.join('\n')))
    .join('\n');
}

function tableAsText({ caption, titles, rows }: Table, placeAsText: PlaceAsText, { paint, width }: Screen): string {
  const textOf = ({ cells, place }: TableRow, key: string): string =>
    plainText(key === 'place' ? placeAsText(place) : cellAsText(cells[key]));
  const columns = Object.entries(titles)
    .map(([key, title]) => ({ title, texts: rows.map((row) => textOf(row, key)) }))
    .filter(({ texts }) => texts.some(Boolean));
  const body = rows.map(({ depth = 0 }, row) =>
    columns.map(({ texts }, column) => '  '.repeat(column === 0 ? Math.min(depth, DEEPEST) : 0) + (texts[row] ?? '')),
  );
  const [head = '', ...lines] = layOutGrid([columns.map(({ title }) => title), ...body], width).map((it) =>
    it.join('\n'),
  );
  return [
    ...(caption === undefined ? [] : [paint.bold.underline(caption)]),
    paint.bold(head),
    ...lines.map((line, row) => (rows[row]?.isAlarming ? paint.red(line) : line)),
  ].join('\n');
}

/** A file goes without its directory, which would take half a terminal, unless another in the tables has its name. */
function placesIn(tables: readonly Table[], display: DisplayPath): PlaceAsText {
  const files = new Set(tables.flatMap(({ rows }) => rows.flatMap(({ place }) => (place ? locate(place).file : []))));
  const namesakes = new Map<string, string[]>();
  for (const file of files) addTo(namesakes, basename(file), file);
  const shortName = (file: string): string =>
    namesakes.get(basename(file))?.length === 1 ? basename(file) : display(file);
  // A blob has no lines, so its name says something only beside that of an overlay.
  return (place) => (place && (files.size > 1 || locate(place).range) ? lineOf(place, shortName) : '');
}

function cellAsText(cell: TableCell): string {
  if (typeof cell !== 'object') return String(cell ?? '');
  if (isNodeCell(cell)) return referenceTo(cell);
  if ('fields' in cell) return '';
  const [parts, between] = 'json' in cell ? [cell.words, ' '] : [cell, ', '];
  return parts.map(cellAsText).filter(Boolean).join(between);
}

/** `&uart4`, `&i2c1/sensor@48` or a path: what `dtcheck show` takes for the node. */
export function referenceTo({ labels: [label], name, parent, path }: Node): string {
  if (!parent) return textOfBytes(path);
  if (label !== undefined) return `&${textOfBytes(label)}`;
  return `${referenceTo(parent).replace(/\/$/, '')}/${textOfBytes(name)}`;
}
