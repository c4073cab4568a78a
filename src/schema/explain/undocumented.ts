import type { Finding } from '../../source/finding.js';
import type { Node, Property } from '../../tree/model.js';
import { spanOfString } from '../../tree/places.js';
import { mayBeStandard } from '../catalog/core.js';
import type { Vocabulary } from '../catalog/vocabulary.js';
import { alternatives, literal, quoted, remedies } from './wording.js';

/** `unknown` holds those of the node's `compatibles` that no binding documents. */
export function undocumentedCompatible(
  node: Node,
  property: Property,
  compatibles: readonly string[],
  unknown: readonly string[],
  vocabulary: Vocabulary,
): Finding {
  // The one that is named must not depend on whether the core schemas are there.
  const first = unknown.find((it) => !mayBeStandard(it)) ?? unknown[0] ?? '';
  const others = unknown.filter((it) => it !== first).map((it) => literal(it));
  const meant = vocabulary.compatibles.nearest(first);
  return {
    rule: 'schema/undocumented',
    message: `no binding documents ${literal(first)}`,
    help: remedies(
      meant && !compatibles.includes(meant) && `correct it (the nearest known is ${literal(meant)})`,
      `describe it in a YAML binding${others.length > 0 ? `; none documents ${alternatives(others)} either` : ''}`,
    ),
    span: spanOfString(property, compatibles.indexOf(first)),
    node: node.path,
    property: property.name,
  };
}

export function undocumentedProperty(node: Node, { name, span }: Property, vocabulary: Vocabulary): Finding {
  const place = { rule: 'schema/undocumented-property', span, node: node.path, property: name };
  if (vocabulary.properties.get(name) !== undefined) {
    return {
      ...place,
      message: `${quoted(name)} is undocumented: a binding names it, but none gives it a type, so its value is not checked`,
      help: 'give it a type in the binding, such as `$ref: /schemas/types.yaml#/definitions/uint32`',
    };
  }
  const meant = vocabulary.properties.nearest(name);
  const advice = 'describe it in a YAML binding, or remove it if no driver reads it';
  return {
    ...place,
    message: `${quoted(name)} is undocumented: no binding has a property of that name`,
    help:
      meant && !node.properties.has(meant) ? `correct it (the nearest known is ${quoted(meant)}), ${advice}` : advice,
  };
}
