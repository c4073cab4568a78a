import { parseYaml, plainValueOf } from '../../src/schema/dialect/read-yaml.js';
import { OFFSETS } from '../../src/schema/dialect/schema.js';

/** With its offsets as a key, and without the text of descriptions and examples, which keeps its indentation. */
export function comparable(value, isProse = false) {
  if (Array.isArray(value)) return value.map((item) => comparable(item, isProse));
  if (typeof value !== 'object' || value === null) return isProse && typeof value === 'string' ? 'text' : value;
  const entries = Object.entries(value).map(([key, it]) => [key, comparable(it, /^(description|examples)$/.test(key))]);
  return { entries, offsets: { ...value[OFFSETS] } };
}

export function readByLibrary(text) {
  return comparable(plainValueOf(parseYaml(text)));
}
