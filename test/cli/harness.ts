import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { main } from '../../src/cli/main.js';

export const PACKAGE_ROOT = fileURLToPath(new URL('../..', import.meta.url));
/** `npm test` builds it first. */
export const BIN = join(PACKAGE_ROOT, 'dist/dtcheck.cjs');

/** A board with a Flexcom whose mode, on line 13, is right only if it is 1. */
export function board(mode: number | string, childStatus = 'okay') {
  return `/dts-v1/;
/ {
	#address-cells = <1>; #size-cells = <1>;
	clock: clock { #clock-cells = <0>; };
	flx: flexcom@f8034000 {
		compatible = "atmel,sama5d2-flexcom";
		reg = <0xf8034000 0x200>; ranges = <0 0xf8034000 0x800>;
		clocks = <&clock>;
		#address-cells = <1>; #size-cells = <1>;
		serial@200 { reg = <0x200 0x200>; status = "${childStatus}"; };
	};
};
&flx { atmel,flexcom-mode = <${mode}>; };
`;
}

export const BOARDS = { 'good.dts': board(1), 'bad.dts': board(2), 'warned.dts': board(1, 'disabled') };

/** A directory with these files, which goes when the test ends. Its name has a space and an accent. */
export function directoryWith(files: Record<string, string | Uint8Array>) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'dtcheck é-')));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return root;
}

export function hostIn(cwd: string, { env = {}, stdin = '', isTTY = false } = {}) {
  const written = { stdout: '', stderr: '' };
  const output = (name: keyof typeof written) => {
    const write = (chunk, _encoding, done) => {
      written[name] += chunk;
      done();
    };
    return Object.assign(new Writable({ write }), { isTTY });
  };
  const host = {
    stdin: Readable.from([Buffer.from(stdin)]),
    stdout: output('stdout'),
    stderr: output('stderr'),
    env: { PATH: process.env.PATH, ...env },
    cwd: () => cwd,
  };
  return { host, written };
}

/** Runs the command line in this process. */
export async function dtcheck(cwd: string, args: string | string[], options = {}) {
  const { host, written } = hostIn(cwd, options);
  const code = await main(typeof args === 'string' ? args.split(' ') : args, host);
  return { code, ...written };
}
