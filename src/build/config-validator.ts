import standalone from 'ajv/dist/standalone/index.js';
import type { Plugin } from 'esbuild';
import { ajv, validate } from '../settings/config-file/validate.js';

/** Swaps the module that compiles the config file's schema for the compiled code. */
export const precompiledConfigValidator: Plugin = {
  name: 'precompiled-config-validator',
  setup(build): void {
    build.onLoad({ filter: /config-file[\\/]validate\.ts$/ }, () => ({
      contents: standalone.default(ajv, validate),
    }));
  },
};
