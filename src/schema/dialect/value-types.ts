import { memoize } from '../../source/collections.js';
import { splitReference } from './pointer.js';

export const CORE_PREFIX = 'http://devicetree.org/schemas/';

const DEFINITION =
  /^\/definitions\/(flag|address|phandle(?:-array)?|string|(?:non-unique-)?string-array|u?int(?:8|16|32|64)(?:-array|-matrix)?)$/;

/**
 * The name of the type that an absolute reference stands for. The types of types.yaml are part of the dialect:
 * they say how bytes are decoded, and so must be known without the core schemas and alike for all their versions.
 */
export function valueTypeOf(reference: string): string | undefined {
  const [id, pointer] = splitReference(reference);
  return id.endsWith('/types.yaml') || id === 'types.yaml' ? DEFINITION.exec(pointer)?.[1] : undefined;
}

/** The width of a type's numbers. */
export const bitsOfType = memoize((type) => Number(/\d+/.exec(type)?.[0] ?? 32));

/** The same, but undefined for a type that has no numbers. */
export function widthOfNumbers(type: string): number | undefined {
  return /string|flag/.test(type) ? undefined : bitsOfType(type);
}

export function isMatrixType(type: string): boolean {
  return type === 'phandle-array' || type.endsWith('-matrix');
}

/** 0 for one number, 1 for a list of them, 2 for a list of lists. */
export function depthOfType(type: string): number {
  if (isMatrixType(type) || type === 'phandle' || type === 'address') return 2;
  return type.endsWith('-array') ? 1 : 0;
}
