// Shows that time and memory grow linearly, and that input past a limit is refused quickly under a 1 GB heap.
// Usage: npm run bench:scaling
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DTCHECK, duration, printHeader, printRow, timeWithMemory } from './timing.js';

const cwd = mkdtempSync(join(tmpdir(), 'dtcheck-scaling-'));
process.on('exit', () => rmSync(cwd, { recursive: true }));
const HEAP = '--max-old-space-size=1024';

const repeat = (amount, line) => Array.from({ length: amount }, (_, index) => line(index)).join('\n');
const hex = (value) => value.toString(16);
const BUS = '#address-cells = <1>; #size-cells = <1>;';
const board = (body) => `/dts-v1/;\n/ { ${BUS}\nclk: clock { #clock-cells = <1>; };\n${body}\n};\n`;
const device = (n) =>
  `d${n}: device@${hex(n * 256)} { compatible = "acme,device"; reg = <${n * 256} 256>; clocks = <&clk ${n}>; clock-names = "bus"; };`;
const flexcom = (n) => `flexcom@${hex(n * 2048)} { compatible = "atmel,sama5d2-flexcom"; reg = <${n * 2048} 512>;
  clocks = <&clk 0>; ${BUS} ranges = <0 ${n * 2048} 2048>; atmel,flexcom-mode = <4>; };`;

/** No board of Linux 6.12 has more nodes, siblings or cells in a property than the unit. */
const GROWTH = [
  [
    'Nodes',
    1200,
    (n) =>
      board(repeat(n / 50, (bus) => `bus${bus} { ${BUS} ranges;\n${repeat(50, (at) => device(bus * 50 + at))} };`)),
  ],
  ['Siblings', 1200, (n) => board(repeat(n, device))],
  ['Cells of one property', 1200, (n) => board(`node { clocks = <${repeat(n / 2, (at) => `&clk ${at}`)}>; };`)],
  ['Findings', 500, (n) => board(repeat(n, flexcom))],
];

const INCLUDE = (name) => `/dts-v1/;\n#include "${name}"\n/ { };\n`;
const REFUSALS = [
  ['An include cycle', INCLUDE('board.dts')],
  ['A macro that doubles forty times', `${repeat(40, (n) => `#define M${n} M${n + 1} M${n + 1}`)}\nM0`],
  ['An argument that doubles forty times', `#define D(x) x x\n${'D('.repeat(40)}1${')'.repeat(40)}`],
  [
    'An `interrupt-parent` cycle',
    board(
      'a: a { interrupt-controller; #interrupt-cells = <1>; interrupt-parent = <&b>; };\nb: b { interrupt-controller; #interrupt-cells = <1>; interrupt-parent = <&a>; };',
    ),
  ],
  ['A phandle cycle', board('a: a { phandle = <&b>; };\nb: b { phandle = <&a>; };')],
  ['An include of a device', INCLUDE('/dev/zero')],
  ['An include of a FIFO', INCLUDE('fifo')],
  ['A loop of links', INCLUDE('loop')],
  ['A file past the size limit', INCLUDE('large')],
  ['`/incbin/` past the size limit', board('node { data = /incbin/("large"); };')],
  ['Nodes nested a million deep', board('n {'.repeat(1e6))],
  ['Brackets nested a million deep', board(`node { cells = <${'('.repeat(1e6)}`)],
  ['Five million cells', board(`node { cells = <${'1 '.repeat(5e6)}>; };`)],
  ['Five million properties', board(`node { ${'p;'.repeat(5e6)} };`)],
  ['Five million nodes', board('n{};'.repeat(5e6))],
  ['Two million macros', repeat(2.1e6, (n) => `#define M${n.toString(36)}`)],
  ['Ten million words', 'ab '.repeat(1e7)],
];

const HEAD = '$id: http://devicetree.org/schemas/a.yaml#\nproperties:\n  compatible:\n    const: acme,a\n';
const DEVICE = (name = 'a') => board(`${name} { compatible = "acme,a"; };`);
const references = (length, link) =>
  `$ref: '#/$defs/d0'\n$defs:\n${repeat(length, (n) => `  d${n}: ${link(`{ $ref: '#/$defs/d${n + 1}' }`)}`)}\n  d${length}: { required: [x] }`;
const named = (pattern) => `  $nodename: { pattern: '${pattern}' }`;

/** Five macros, each of which uses the one before ten times. */
function flood(node) {
  const level = (n) => `#define L${n + 1}(p) ${repeat(10, (digit) => `L${n}(p##${digit})`).replaceAll('\n', ' ')}`;
  return `#define L0(p) p { ${node} };\n${repeat(5, level)}\n${board('L5(n)')}`;
}

REFUSALS.push(
  ['100,000 findings of a rule', flood('status = "on";')],
  ['100,000 findings of a binding', flood('compatible = "acme,a";'), 'required: [x]'],
  ['A pattern that backtracks, on a long name', DEVICE(`${'a'.repeat(4000)}_`), named('^([a-z0-9]+-?)+$')],
  ['The same with a lookahead', DEVICE(), named('^(?!x)([a-z0-9]+-?)+$')],
  ['Forty `$ref`s that double', DEVICE(), references(40, (next) => `{ allOf: [${next}, ${next}] }`)],
  ['A chain of 5,000 `$ref`s', DEVICE(), references(5000, (next) => next)],
  ['A YAML alias that makes 2 GB', DEVICE(), `a: &a ${'x'.repeat(1e6)}\nenum: [${'*a, '.repeat(2000)}]`],
);

function measure(source, flags = []) {
  writeFileSync(join(cwd, 'board.dts'), source);
  return timeWithMemory([...flags, 'board.dts'], { cwd, codes: [0, 1, 2] }, [HEAP]);
}

printHeader('What grows', 'Unit', '1 x', '10 x', '40 x');
for (const [what, unit, sourceOf] of GROWTH) {
  const runs = [1, 10, 40].map((factor) => measure(sourceOf(unit * factor)));
  printRow(what, unit, ...runs.map(({ seconds, megabytes }) => `${duration(seconds)}, ${Math.round(megabytes)} MB`));
}

execFileSync('mkfifo', ['fifo'], { cwd });
symlinkSync('loop', join(cwd, 'loop'));
writeFileSync(join(cwd, 'large'), '');
truncateSync(join(cwd, 'large'), 2 ** 30);
printHeader('Input', 'Time', 'Memory', 'Last message');
for (const [what, source, binding] of REFUSALS) {
  writeFileSync(join(cwd, 'a.yaml'), `${HEAD}${binding}\n`);
  const flags = binding ? ['--no-cache', '-s', 'a.yaml'] : [];
  const { seconds, megabytes } = measure(source, flags);
  const args = [HEAP, DTCHECK, ...flags, '-f', 'json', 'board.dts'];
  const { stdout, stderr } = spawnSync('node', args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 30 });
  const refusal = /^dtcheck: (?:error: |note: (?=.* was stopped))(.*)/m.exec(stderr)?.[1];
  const last = refusal ?? JSON.parse(stdout).diagnostics.at(-1)?.message;
  if (seconds > 10 || !last || last.includes('crashed')) process.exitCode = 1;
  printRow(what, duration(seconds), `${Math.round(megabytes)} MB`, last?.replace(/a{20,}/, 'aaa'));
}
