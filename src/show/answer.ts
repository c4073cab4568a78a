import { isTextName } from '../project/bindings/binding-files.js';
import { examine } from '../project/examine.js';
import { publicKeys } from '../report/json.js';
import { formatFindings } from '../report/pretty.js';
import type { Report } from '../report/report.js';
import { type DisplayPath, lineOf } from '../report/show-layout.js';
import { switchedOffBy } from '../rules/tree/utils/providers.js';
import { textOfBytes } from '../source/bytes.js';
import { UsageError } from '../source/usage-error.js';
import { cut, list, nearest } from '../source/words.js';
import type { Node } from '../tree/model.js';
import { spanOfStatus } from '../tree/places.js';
import { findNode } from './find-node.js';
import { type NodeView, viewOf } from './node-view.js';
import { type AskedBoard, statusOf } from './question.js';
import { type Table, worded } from './table.js';
import { formatAnswerAsJson, rowAsJson, tablesAsJson } from './table-json.js';
import { fieldsAsText, type Screen, tablesAsText } from './table-text.js';
import { TOPICS } from './tables/index.js';

export interface Answer {
  tables: Table[];
  nodes: NodeView[];
}

/** Each word is a topic or names a node. Throws `UsageError` for any other. */
export function answer(asked: AskedBoard, words: readonly string[]): Answer {
  const distinct = [...new Set(words)];
  const nodes = distinct.flatMap((word) => (TOPICS.has(word) ? [] : findNode(asked, asReference(asked, word))));
  // Bindings are most of the work of a check, and only those of a node and of its parents say anything about it.
  const examined =
    nodes.length > 0 && examine(asked.project, asked.target, asked.loaded, new Set(nodes.flatMap(withParents)));
  return {
    tables: distinct.flatMap((word) => TOPICS.get(word)?.(asked) ?? []),
    nodes: examined ? nodes.map((node) => viewOf(asked, examined, node)) : [],
  };
}

function withParents(node: Node): Node[] {
  return node.parent ? [node, ...withParents(node.parent)] : [node];
}

function asReference({ tree }: AskedBoard, word: string): string {
  if (/\.dt[sb]o?$/.test(word))
    throw new UsageError('`show` takes one file; for an overlay on its board, name the board with `--base`');
  if (/^[&/]/.test(word)) return word;
  const topics = [...TOPICS.keys()];
  const meant = tree.byLabel.has(word) ? `'&${word}'` : nearest(word, topics);
  const advice = meant ? `did you mean ${meant}?` : `give ${list([...topics, "'&label'", '/path'], 'or')}`;
  throw new UsageError(`cannot show \`${cut(word)}\`; ${advice}`);
}

export function answerAsJson({ tables, nodes }: Answer, display: DisplayPath): string {
  const views = nodes.map(({ node, bindings, tables, findings }) => {
    const cells = { node, labels: node.labels.map(textOfBytes), status: statusOf(node), bindings };
    return {
      ...rowAsJson({ cells, place: node.span }, display),
      ...tablesAsJson(tables, display),
      diagnostics: findings.map(publicKeys),
    };
  });
  return formatAnswerAsJson({ ...tablesAsJson(tables, display), nodes: views.length > 0 ? views : undefined });
}

/** `report` is that of reading the board. */
export function answerAsText({ tables, nodes }: Answer, report: Report, screen: Screen): string {
  const views = nodes.flatMap((view) => [
    headingOf(view, screen),
    ...tablesAsText(view.tables, screen),
    formatFindings({ ...report, diagnostics: view.findings }, screen.paint).trimEnd() || withoutFindings(view),
  ]);
  return `${[...tablesAsText(tables, screen), ...views].join('\n\n')}\n`;
}

/** That is no pass for what was not checked. */
function withoutFindings({ node, bindings }: NodeView): string {
  if (!node.enabled) return 'It has no findings, but many checks pass over a node that is not enabled.';
  const isUnchecked = node.properties.has('compatible') && bindings.every(isTextName);
  return isUnchecked ? 'It has no findings, but no binding of its own was checked.' : 'It has no findings.';
}

function headingOf({ node, bindings, areBuiltIn }: NodeView, screen: Screen): string {
  const off = switchedOffBy(node);
  const setAt = off.properties.has('status') && `at ${lineOf(spanOfStatus(off), screen.display)}`;
  const none = areBuiltIn ? 'no built-in one; name a kernel tree with `--kernel`' : 'none';
  const fields = {
    Node: textOfBytes(node.path),
    Labels: node.labels.map((label) => `&${textOfBytes(label)}`),
    'Defined at': lineOf(node.span, screen.display),
    Status: worded(undefined, statusOf(node), ...(off === node ? [] : ['with', off]), setAt || ''),
    Binding: bindings.length > 0 ? bindings : none,
  };
  return fieldsAsText(fields, screen);
}
