import { renameProperty, replaceString } from '../../fix/edits/edit-property.js';
import { respellProperty } from '../../fix/edits/respell-property.js';
import type { Finding } from '../../source/finding.js';
import type { Fix } from '../../source/fix.js';
import { isTypoOf } from '../../source/typos.js';
import { rightForm, rightValue } from '../../tree/facts.js';
import type { Node, Property } from '../../tree/model.js';
import { spanOfString } from '../../tree/places.js';
import { isStandardName } from '../../tree/standard-table.js';
import { compatiblesOf } from '../../tree/values.js';
import type { BindingSet } from '../binding-set.js';
import type { Vocabulary } from '../catalog/vocabulary.js';
import { splitAdvice } from './list-help.js';
import { isSlipFor } from './slips.js';
import { alternatives, literal, quoted, remedies, statementOf } from './wording.js';

const DESCRIBE = 'describe it in a YAML binding';
const SPIDEV_HELP = 'it names a Linux driver, which refuses it: write the compatible of the device that is wired there';
const MALFORMED_HELP = 'write it as "vendor,device", with only letters, digits and `,+._/-`';

/** The core schemas refuse any other string, whatever a binding lists. */
export function canBeCompatible(text: string): boolean {
  return /^[a-z\d][\w,+./-]+$/i.test(text);
}

/** For a node whose most specific binding is one that could not be read. */
export function uncheckedNode(node: Node, { library: { store }, vocabulary }: BindingSet): Finding | undefined {
  const property = vocabulary.broken.size > 0 && node.properties.get('compatible');
  if (!property) return undefined;
  const compatibles = compatiblesOf(node);
  const index = compatibles.findIndex((it) => vocabulary.broken.has(it) || vocabulary.compatibles.get(it)?.length);
  const compatible = compatibles[index] ?? '';
  const problem = vocabulary.broken.get(compatible);
  if (!problem) return undefined;
  return {
    rule: 'schema/broken-binding',
    message: `the node is not checked against the binding of ${literal(compatible)}, which is broken`,
    help: 'fix the binding',
    span: spanOfString(property, index),
    node: node.path,
    notes: [{ message: 'the fault is', span: store.spanOf(problem.file, problem.offset) }],
  };
}

/** `unknown` holds those of the node's `compatibles` that no binding documents. */
export function undocumentedCompatible(
  node: Node,
  property: Property,
  compatibles: readonly string[],
  unknown: readonly string[],
  vocabulary: Vocabulary,
): Finding {
  // A vendor's string is the likeliest to need a binding.
  const first = unknown.find((it) => it.includes(',')) ?? unknown[0] ?? '';
  const index = compatibles.indexOf(first);
  const place = {
    rule: 'schema/undocumented',
    span: spanOfString(property, index),
    node: node.path,
    property: property.name,
  };
  const message = `no binding documents ${literal(first)}`;
  const split = splitAdvice(property, index, first);
  // The bindings that see such a string refuse it too, and an error says more than a warning.
  if (split) return { message, ...split, dependsOn: rightValue(node, property.name), ...place };
  if (/^(linux,)?spidev$/.test(first)) return { message, help: SPIDEV_HELP, ...place };
  const asPciIds = pciIdHelp(first, compatibles, vocabulary);
  if (asPciIds) return { message, help: asPciIds, ...place };
  const [text] = vocabulary.textBindingsOf(first);
  const asFallback = fallbackHelp(compatibles.slice(0, index), vocabulary);
  if (text !== undefined)
    return { message: `no YAML binding documents ${literal(first)}`, help: asFallback ?? conversion(text), ...place };
  const near = vocabulary.compatibles.nearest(first);
  const meant = near !== undefined && !compatibles.includes(near) ? near : undefined;
  if (
    meant !== undefined &&
    (isSlipFor(first, meant) || meant.endsWith(`,${first}`) || (!canBeCompatible(first) && isTypoOf(first, meant)))
  ) {
    const help = correction(literal(meant), canBeCompatible(first));
    // A driver may match the string as it is, so a new spelling is never certain.
    return { message, help, fixes: replaceString(property, index, first, meant, false), ...place };
  }
  if (!canBeCompatible(first)) {
    const dependsOn = [...rightForm(node, property.name), ...rightValue(node, property.name)];
    return { message, help: MALFORMED_HELP, dependsOn, ...place };
  }
  return { message, help: asFallback ?? `${DESCRIBE}${remarkOnOthers(first, unknown, vocabulary)}`, ...place };
}

/** A device that has its binding needs no second one for a fallback. */
function fallbackHelp(before: readonly string[], vocabulary: Vocabulary): string | undefined {
  const own = before.find((it) => it.includes(',') && vocabulary.compatibles.get(it)?.length);
  return own && `add it to the binding of ${literal(own)} if a driver matches it; if not, remove it`;
}

/** Open Firmware also appends a subsystem and a revision. Linux reads all ids from the device, and not from the tree. */
function usualPciId(text: string): string {
  const [, ids, code] = /^pci(?:([\da-f]{2,4},[\da-f]{1,4})(?:\.[\da-f]+)*|class,?([\da-f]+))$/i.exec(text) ?? [];
  return ids ? `pci${ids.toLowerCase()}` : code ? `pciclass,${code.toLowerCase()}` : text;
}

/** One pattern documents all PCI ids, so a binding for this one is no cure. */
function pciIdHelp(first: string, compatibles: readonly string[], vocabulary: Vocabulary): string | undefined {
  const usual = usualPciId(first);
  if (usual === first || !vocabulary.documents(usual)) return undefined;
  const statement = statementOf('compatible', [...new Set(compatibles.map(usualPciId))]);
  return `a PCI id needs no binding, only the usual form: write ${quoted(statement)}`;
}

function conversion(file: string): string {
  return `it is in the text binding ${file}; convert that to YAML to have it checked`;
}

function remarkOnOthers(first: string, unknown: readonly string[], vocabulary: Vocabulary): string {
  const others = unknown.filter((it) => it !== first);
  for (const other of others) {
    const [text] = vocabulary.textBindingsOf(other);
    if (text !== undefined) return `; ${literal(other)} is in the text binding ${text}`;
  }
  return others.length > 0 ? `; none documents ${alternatives(others.map((it) => literal(it)))} either` : '';
}

export function undocumentedProperty(node: Node, property: Property, vocabulary: Vocabulary): Finding {
  const { name, span } = property;
  const place = { rule: 'schema/undocumented-property', span, node: node.path, property: name };
  if (vocabulary.lists(name)) {
    return {
      message: `${quoted(name)} is undocumented: a binding names it, but none gives it a type, so its value is not checked`,
      help: 'give it a type in the binding, such as `$ref: /schemas/types.yaml#/definitions/uint32`',
      ...place,
    };
  }
  const device = compatiblesAround(node);
  const text = textBindingFor(name, device, vocabulary);
  const isInText = vocabulary.textBindingsOf(name).length > 0;
  const message = `${quoted(name)} is undocumented: no ${isInText ? 'YAML ' : ''}binding has a property of that name`;
  if (text !== undefined) return { message, help: conversion(text), ...place };
  const meant = isInText ? undefined : vocabulary.properties.nearest(name);
  // The driver of a device without a binding has names of its own, however like another driver's they are.
  const isKnown = device.some((it) => vocabulary.documents(it));
  if (meant === undefined || !(isKnown || isStandardName(meant)) || !isSlipFor(name, meant))
    return { message, help: `${DESCRIBE}, or remove it if no driver reads it`, ...place };
  const fixes = respellUndocumented(node, property, meant, vocabulary);
  return { message, help: correction(quoted(meant), true), fixes, ...place };
}

/** Those of the node, or else of the device that it is a part of. */
function compatiblesAround(node: Node): readonly string[] {
  const compatibles = compatiblesOf(node);
  return compatibles.length > 0 || !node.parent ? compatibles : compatiblesAround(node.parent);
}

/** A plain word, such as `id` or `polarity`, means something else in the binding of another device. */
function textBindingFor(name: string, device: readonly string[], vocabulary: Vocabulary): string | undefined {
  const files = vocabulary.textBindingsOf(name);
  const own = files.length > 0 ? device.flatMap((it) => vocabulary.textBindingsOf(it)) : [];
  return own.find((it) => files.includes(it)) ?? (name.includes(',') ? files[0] : undefined);
}

/** A node without a binding may have a driver that reads the name as it is, unless the name is a standard one. */
function respellUndocumented(node: Node, property: Property, meant: string, { properties }: Vocabulary): Fix[] {
  if (!isStandardName(meant)) return renameProperty(property, meant, false);
  return respellProperty(node, property, meant, properties.namesBeside(meant), false);
}

function correction(nearest: string, mayBeRight: boolean): string {
  return remedies(`correct it (the nearest known is ${nearest})`, mayBeRight && DESCRIBE);
}
