import { Ajv, type ValidateFunction } from 'ajv';
import type { RuleSeverity } from '../../source/diagnostic.js';
import schema from './schema.json' with { type: 'json' };

/** What schema.json allows. A key whose entries are all commented out is null. */
export interface ConfigData {
  'include-paths'?: string[] | null;
  kernel?: string;
  'kernel-bindings'?: boolean;
  'u-boot-configs'?: string[] | null;
  defines?: string[] | null;
  schemas?: string[] | null;
  rules?: Record<string, RuleSeverity> | null;
  'max-warnings'?: number;
  ignore?: string[] | null;
  'overlay-bases'?: Record<string, string | string[]> | null;
}

// The build replaces this module with the code that Ajv generates here, so no run loads Ajv's compiler for it.
export const ajv = new Ajv({ allErrors: true, allowUnionTypes: true, code: { source: true, esm: true } });

export const validate: ValidateFunction<ConfigData> = ajv.compile<ConfigData>(schema);
