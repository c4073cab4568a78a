import { writtenWidth } from '../../fix/edits/retype.js';
import type { Finding } from '../../source/finding.js';
import { count } from '../../source/words.js';
import { readable, rightForm, rightValue } from '../../tree/facts.js';
import { byProperty } from '../../tree/lookup.js';
import type { Node, Property, Tree } from '../../tree/model.js';
import { namesOtherThings } from '../../tree/values.js';
import type { Vocabulary } from '../catalog/vocabulary.js';
import { bitsOfType, widthOfNumbers } from '../dialect/value-types.js';
import type { Scene } from './explain.js';
import { typeAdvice } from './type-advice.js';
import { quoted } from './wording.js';

/** Each number of these is one quantity. Elsewhere, as in `reg`, a wide number is just another way to write two cells. */
const QUANTITY = /-(microvolt|microamp|microwatt|ohms|[mun]s|sec|kBps|percent|millicelsius|mm)$/;

/** The values that are written as another type than they have, which their bytes may not show. */
export function* misleadingNotation(standard: Vocabulary, { checker, decoder }: Scene): Generator<Finding> {
  const { tree } = decoder;
  for (const [name, uses] of byProperty(tree)) {
    const { types, bits } = decoder.shared.namesakes(name).declared;
    if (bits === undefined) continue;
    const isQuantity = bits === 32 && QUANTITY.test(name);
    for (const { node, property } of uses) {
      const written = wrongNotation(property, bits, isQuantity);
      if (!written || namesOtherThings(node)) continue;
      // The type may be that of another device, whose property happens to have the same name.
      const isSure =
        standard.typeOf(name).types.map(widthOfNumbers).includes(bits) ||
        checker.ownParts(node, decoder).some((part) => part.listing(name)?.some(({ schema }) => schema.valueType));
      if (isSure) yield findingOn(tree, node, property, types[0] ?? '', written);
    }
  }
}

function wrongNotation(property: Property, bits: number, isQuantity: boolean): string | undefined {
  // Text is a fair way to write bytes.
  if (property.pieces[0]?.kind === 'string') return bits > 8 ? 'as a string' : undefined;
  return isQuantity && writtenWidth(property) === 64 ? 'with `/bits/ 64`' : undefined;
}

function findingOn(tree: Tree, node: Node, property: Property, type: string, written: string): Finding {
  const { name, value, span } = property;
  const bits = bitsOfType(type);
  const unit = bits === 32 ? 'cell' : `${bits}-bit value`;
  const numbers = (value.length * 8) / bits;
  const reading = Number.isInteger(numbers) ? `is read as ${count(numbers, unit)}` : `must be ${unit}s`;
  return {
    rule: 'schema/notation',
    message: `${quoted(name)} is written ${written}, but ${reading}`,
    ...typeAdvice({ tree, node }, property, type),
    span,
    node: node.path,
    property: name,
    breaks: readable(node, name),
    dependsOn: [...rightForm(node, name), ...rightValue(node, name)],
  };
}
