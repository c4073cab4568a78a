import { mkdirSync, rmSync } from 'node:fs';
import { compileBuiltInBindings } from './bindings.js';
import { bundle } from './bundle.js';
import { writeLicences } from './licences.js';

// Run from the package's root. It prints nothing: pre-commit reads the output of `npm pack` as a file name.
rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');

compileBuiltInBindings();
const inputs = await bundle({
  dtcheck: 'src/cli/launcher.ts',
  worker: 'src/run/boards/worker.ts',
});
writeLicences(inputs, 'dist/THIRD-PARTY-LICENSES.txt');
