import { choose, shownOf } from '../findings/choose.js';
import { diagnosticsOf } from '../findings/finding-set.js';
import type { Judged } from '../findings/judged.js';
import { locateFinding } from '../findings/locate.js';
import { memoryRegions } from '../hardware/memory.js';
import { NodeBindings } from '../project/bindings/node-bindings.js';
import { fileOfBinding } from '../project/bindings/written-bindings.js';
import type { Examined } from '../project/examine.js';
import { bindingsFor, textBindingFiles } from '../project/standards.js';
import { valueAsWritten } from '../report/value-text.js';
import { stringsIn } from '../schema/dialect/schema.js';
import { textOfBytes } from '../source/bytes.js';
import type { Located } from '../source/located.js';
import { compareSpans } from '../source/span.js';
import type { Overridden } from '../tree/history.js';
import type { Node } from '../tree/model.js';
import { isPhandleProperty } from '../tree/phandles.js';
import { compatiblesOf } from '../tree/values.js';
import { needsTable } from './needs.js';
import type { AskedBoard } from './question.js';
import { type Table, type TableRow, worded } from './table.js';
import { EXTENT_TITLES, extentCells } from './tables/memory.js';

/** All that `dtcheck show` says about one node. */
export interface NodeView {
  node: Node;
  /** The files of its bindings, as they are displayed. */
  bindings: string[];
  /** Only the built-in bindings are at hand. */
  areBuiltIn: boolean;
  tables: Table[];
  findings: Located[];
}

export function viewOf(asked: AskedBoard, examined: Examined, node: Node): NodeView {
  return {
    node,
    bindings: bindingFiles(asked, node).map(asked.project.workspace.display),
    areBuiltIn: bindingsFor(asked.project, asked.target).areBuiltIn,
    tables: [addressTable(asked, node), propertyTable(asked, node), needsTable(asked.tree, node)],
    findings: findingsOn(asked, examined, node),
  };
}

/** Those that its `compatible` chooses, else that of its parent if it describes the node, else a text binding. */
function bindingFiles({ project, target, tree }: AskedBoard, node: Node): string[] {
  const { set, own } = new NodeBindings(tree, node, bindingsFor(project, target).set, project.files);
  const chosen = set.judge(node, set.decoderFor(tree)).own;
  if (chosen.length > 0) return chosen.map((binding) => fileOfBinding(binding, set));
  const compatibles = compatiblesOf(node);
  // What the binding of a bus says of all its children is not that of a device.
  const describing = own.find(
    ({ part }) =>
      compatibles.length === 0 || stringsIn(part.schema.properties?.compatible).some((it) => compatibles.includes(it)),
  );
  if (describing) return [fileOfBinding(describing.part.binding, set)];
  return compatibles.flatMap((it) => textBindingFiles(project, target, it)).slice(0, 1);
}

function addressTable({ tree }: AskedBoard, node: Node): Table {
  const regions = memoryRegions(tree).flatMap((region) =>
    region.node === node && region.span ? { ...region, span: region.span } : [],
  );
  return {
    key: 'addresses',
    titles: { ...EXTENT_TITLES, start: 'CPU address', name: 'Name' },
    rows: regions
      .sort((a, b) => compareSpans(a.span, b.span))
      .map(({ start, end, name, span }) => ({ cells: { ...extentCells(start, end - start), name }, place: span })),
  };
}

/** Each property, followed by what it overrode. */
function propertyTable({ tree, history, typeOf }: AskedBoard, node: Node): Table {
  const deleted = [...(node.deletions ?? [])].map(
    ([name, span]): Overridden => ({ name, span, value: '', pieces: [], deletes: true }),
  );
  const written = [...node.properties.values()].filter((it) => !isPhandleProperty(it));
  const rowOf = (definition: Overridden, overridden: boolean): TableRow => {
    const name = textOfBytes(definition.name);
    const deletes = definition.deletes === true;
    const value = deletes ? undefined : valueAsWritten(tree, node, definition, typeOf);
    return {
      cells: {
        name: worded(name, overridden ? `  ${name} was` : name),
        value: worded(value, value === '' ? '(set)' : (value ?? '(deleted)')),
        overridden,
      },
      place: definition.span,
    };
  };
  return {
    key: 'properties',
    titles: { name: 'Property', value: 'Value', place: 'Set at' },
    rows: [...written, ...deleted].flatMap((it) => [
      rowOf(it, false),
      ...history.before(it.span).map((old) => rowOf(old, true)),
    ]),
    whenEmpty: 'It has no properties.',
  };
}

/** Those that the node has a part in, or the cause that stands for one. What it only inherits is among them. */
function findingsOn({ project, tree }: AskedBoard, { groups }: Examined, { path }: Node): Located[] {
  const isAbout = ({ node, offenders = [], severity }: Judged): boolean =>
    severity !== 'off' && (node === path || offenders.some(([offender]) => offender.path === path));
  const shown = groups.filter((group) => group.some(isAbout)).flatMap((group) => shownOf(choose(group)));
  // Only a check tries fixes out.
  const located = shown.map((found) => locateFinding({ ...found, fixes: [] }, tree));
  return diagnosticsOf(located, project.workspace.display);
}
