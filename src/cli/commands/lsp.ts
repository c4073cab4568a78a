import { createRequire } from 'node:module';
import type { Flags } from '../flags.js';
import { EXIT, type ExitCode, type Host } from '../host.js';
import { optionsOfFlags } from '../options-of-flags.js';

/** The server is a bundle of its own, so that a check does not load it. It runs on, and ends the process itself. */
export async function lsp(_: string[], flags: Flags, host: Host): Promise<ExitCode> {
  const { serve }: typeof import('../../lsp/server.js') = createRequire(import.meta.url)('./lsp.cjs');
  serve(await optionsOfFlags([], flags, host));
  return EXIT.passed;
}
