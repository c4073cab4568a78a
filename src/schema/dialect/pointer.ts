import { isSchema, type Schema, type Subschema } from './schema.js';

const CORE_ORIGIN = 'http://devicetree.org/';

export function pointerTo(base: string, ...steps: (string | number)[]): string {
  return base + steps.map((step) => `/${String(step).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
}

export function stepsOf(pointer: string): string[] {
  const steps = pointer.split('/').slice(1);
  return pointer.includes('~') ? steps.map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~')) : steps;
}

export function stepInto(value: unknown, step: string | number): unknown {
  const has = typeof value === 'object' && value !== null && Object.hasOwn(value, step);
  return has ? (value as Record<string, unknown>)[step] : undefined;
}

export function schemaAt(root: Schema, pointer: string): Subschema | undefined {
  const found = stepsOf(pointer).reduce(stepInto, root);
  return isSchema(found) || typeof found === 'boolean' ? found : undefined;
}

/** A `$ref` as `<id>#<pointer>`. It is only a name: nothing is ever fetched. */
export function absoluteReference(reference: string, baseId: string): string {
  const [file, fragment] = splitReference(reference);
  const pointer = unescaped(fragment);
  return `${absoluteId(file.replace(/\/$/, ''), baseId)}#${pointer === '' || pointer.startsWith('/') ? '' : '/'}${pointer}`;
}

export function splitReference(reference: string): [id: string, pointer: string] {
  const hash = reference.indexOf('#');
  return hash < 0 ? [reference, ''] : [reference.slice(0, hash), reference.slice(hash + 1)];
}

function absoluteId(file: string, baseId: string): string {
  if (file === '') return baseId;
  // Nearly all references are of this form, and parsing a URL is slow.
  if (/^(\/[\w,-]+)+\.yaml$/.test(file) && baseId.startsWith(CORE_ORIGIN)) return CORE_ORIGIN + file.slice(1);
  return URL.canParse(file, baseId) ? unescaped(new URL(file, baseId).href) : file;
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
