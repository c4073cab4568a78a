import { isSchema, type Schema, type Subschema } from './schema.js';

// No keyword says that several devices are wired to one GPIO line, so bindings say it in the property's description.

const GPIO_NAME = /gpios?\W*$/;
const SEVERAL = '(all|both|multiple|several|other)';
const DEVICES = String.raw`(\S+ ){0,2}(chip|device|instance|module|slot)s\b`;
const SHARED = new RegExp(
  String.raw`\bshar(e[ds]?|e?able|ing)\b(?! (memory|interrupt))|\b(between|among|across|common to|synchroni[sz]\w+( of)?) ${SEVERAL} (the )?${DEVICES}`,
  'i',
);
const DENIED = /\b(not|never|no|cannot|unless)\b|n't|\bnon-?shar/i;

/** Whether the schema of a GPIO property says, in a clause that denies nothing, that the line has several users. */
export function describesSharedLine(name: string, schema: Subschema): schema is Schema {
  if (!GPIO_NAME.test(name) || !isSchema(schema) || typeof schema.description !== 'string') return false;
  const clauses = schema.description.replace(/\s+/g, ' ').split(/[.,;:] /);
  return clauses.some((clause) => SHARED.test(clause) && !DENIED.test(clause));
}
