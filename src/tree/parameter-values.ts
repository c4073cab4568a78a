import { NONE } from '../dts/ast.js';
import { type Bytes, bytesOfCell, cellAtOffset } from '../source/bytes.js';
import { type BuiltNode, builtChild, setValue } from './built.js';
import { afterSetting } from './dtmerge.js';
import type { LinkedOverlay } from './linked-overlay.js';
import type { Property } from './model.js';
import { type Assignment, assignmentOf, NUMBER_WIDTHS, OVERRIDES, type Override, readOverrides } from './overrides.js';
import type { Setting } from './parameters.js';
import { baseName } from './values.js';

/** A number further on would only pad the property with zeros. */
const LARGEST_OFFSET = 4096;
const YES = /^(y|yes|on|true|1)$/;
const NO = /^(n|no|off|false|0)$/;

/** One entry of a parameter, at work on its node. */
interface Edit extends Assignment {
  node: BuiltNode;
  parameter: Property;
  override: Override;
}

/**
 * Writes into the overlay what a parameter sets besides its fragments, as dtmerge does, since a fragment may be right
 * only with those values. What hangs on a value that the user would choose is left as it is.
 */
export function setParameter(overlay: LinkedOverlay, { parameter: name, value }: Setting): void {
  const parameter = builtChild(overlay.root, OVERRIDES)?.properties.get(name);
  for (const override of parameter ? readOverrides(parameter).overrides : []) {
    const node = overlay.fixupAt(parameter, override.offset)?.label ? undefined : overlay.ownNode(override.phandle);
    if (!node || !parameter) continue;
    const edit = { ...assignmentOf(override.text), node, parameter, override };
    const text = textOf(edit, value);
    if (text === undefined || edit.type === '[') continue;
    if (edit.type === '') setString(edit, text, overlay);
    else if (NUMBER_WIDTHS.has(edit.type)) setNumber(edit, text, overlay);
    else if ((numberOf(text) !== 0n) === (edit.type === '?')) setValue(node, edit.property, '', parameter.span);
    else node.properties.delete(edit.property);
  }
}

function textOf(
  { property, type, operator, given, parameter, override }: Edit,
  value: boolean | undefined,
): Bytes | undefined {
  if (operator === '{') return undefined;
  // A string takes the value as the user has spelt it.
  if (operator === undefined)
    return value === undefined || (type === '' && property !== 'status') ? undefined : String(Number(value));
  if (given !== '') return given;
  const following = parameter.value.slice(override.offset + 5 + override.text.length, override.end);
  return type === '' ? following.slice(0, -1) : String(cellAtOffset(following, 0));
}

function numberOf(text: string): bigint | undefined {
  if (YES.test(text) || NO.test(text)) return YES.test(text) ? 1n : 0n;
  if (/^0[0-7]{1,22}$/.test(text)) return BigInt(`0o${text}`);
  return /^(0x[\da-f]{1,16}|\d{1,20})$/i.test(text) ? BigInt(text) : undefined;
}

function setString({ node, property, parameter }: Edit, text: Bytes, overlay: LinkedOverlay): void {
  const status = YES.test(text) || text === 'enable' ? 'okay' : NO.test(text) ? 'disabled' : text;
  const value = `${property === 'status' ? status : text}\0`;
  if (property === 'name') overlay.renamed.set(node, text);
  else node.properties.set(property, afterSetting(node, { name: property, value, span: parameter.span, pieces: NONE }));
}

function setNumber(edit: Edit, text: string, overlay: LinkedOverlay): void {
  const { node, property: name, type, offset, parameter, override } = edit;
  const [number, width = 4] = [numberOf(text), NUMBER_WIDTHS.get(type)];
  if (number === undefined || offset < 0 || offset > LARGEST_OFFSET) return;
  if (name === 'reg' && offset === 0 && node.name.includes('@'))
    overlay.renamed.set(node, `${baseName(node)}@${BigInt.asUintN(32, number).toString(16)}`);
  const old = node.properties.get(name) ?? { name, value: '', span: parameter.span, pieces: NONE };
  // A `reg` that is not there stands for the unit address alone.
  if (name === 'reg' && old.value.length < offset + width) return;
  const bytes = [number >> 32n, number].map((half) => bytesOfCell(Number(BigInt.asUintN(32, half)))).join('');
  const value =
    old.value.slice(0, offset).padEnd(offset, '\0') + bytes.slice(8 - width) + old.value.slice(offset + width);
  const property = { ...old, value };
  node.properties.set(name, property);
  for (const fixup of overlay.fixupsOf(old)) if (fixup.offset !== offset) overlay.addFixup({ ...fixup, property });
  const reference =
    edit.operator === '=' && edit.given === '' ? overlay.fixupAt(parameter, override.end - 4) : undefined;
  if (reference && width === 4) overlay.addFixup({ ...reference, node, property, offset });
}
