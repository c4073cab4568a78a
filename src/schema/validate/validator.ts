import type { ErrorObject } from 'ajv';
import { regExpOf } from '../dialect/patterns.js';
import { toJson } from '../dialect/wide-numbers.js';

/** The keywords that the generated code hands back to us. */
export const HOOKS = [
  'refersTo',
  'part',
  'condition',
  'members',
  'onlyDeclared',
  'valueType',
  'typeSize',
  'uniqueItems',
  'forbidden',
  'minimum',
  'maximum',
  'exclusiveMinimum',
  'exclusiveMaximum',
  'multipleOf',
  'wideEnum',
  'required',
] as const;

/** Each takes its keyword's value and `holder[key]`. It returns what it found wrong, or something falsy. */
export type Hooks = Record<
  (typeof HOOKS)[number],
  (argument: never, data: unknown, holder: unknown, key: Key) => unknown
>;

export type Key = string | number;

/** Returns Ajv's errors, or undefined if there are none. */
export type Validator = (data: unknown, holder?: unknown, key?: Key) => ErrorObject[] | undefined;

interface Generated {
  (data: unknown, context: { parentData: unknown; parentDataProperty: Key | undefined }): boolean;
  errors?: ErrorObject[];
}

/** The two helpers that Ajv's code asks for. Having our own keeps Ajv from being loaded. */
function helper(path: string): { default: unknown } {
  return { default: path.endsWith('equal') ? equal : (text: string): number => [...text].length };
}

function equal(a: unknown, b: unknown): boolean {
  return a === b || (Array.isArray(a) && Array.isArray(b) && toJson(a) === toJson(b));
}

/** Makes a function of the code that `compile` wrote. */
export function validatorOf(code: string, hooks: Hooks): Validator {
  const module = { exports: undefined as unknown as Generated };
  new Function('module', 'require', 'regExpOf', 'hooks', code)(module, helper, regExpOf, hooks);
  const validate = module.exports;
  return (data, parentData, parentDataProperty) =>
    validate(data, { parentData, parentDataProperty }) ? undefined : validate.errors;
}
