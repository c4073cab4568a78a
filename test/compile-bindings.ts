import { compileBuiltInBindings } from '../src/build/bindings.js';

/** Lets `vitest` run without a build, and never against bindings that are out of date. */
export default compileBuiltInBindings;
