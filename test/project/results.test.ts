import { existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { runCheck } from '../../src/run/check.js';
import { board, family, overlay, SOC, SPI, USART, useUart } from '../run/boards.js';
import { BINDINGS, brief, DTS, fan, fanBinding, linux, ROOT } from '../run/kernel-tree.js';
import { project, repository } from '../run/project.js';

/** The report, with how many boards were checked rather than recalled. */
async function check({ root }, paths, options = {}) {
  const counts = [];
  const onDebug = (text) => counts.push(...(/^results from the cache: (\d+) of (\d+)$/.exec(text)?.slice(1) ?? []));
  const report = await runCheck(paths, { cwd: root, config: { near: paths }, ...options, onDebug });
  return { report, found: brief(report), checked: counts[1] - counts[0] };
}

/** Gives the test an empty cache, and returns a search among its entries. */
function ownCache() {
  const home = project();
  vi.stubEnv('XDG_CACHE_HOME', home.root);
  return (text) =>
    readdirSync(home.path('dtcheck'))
      .map((name) => join(home.path('dtcheck'), name))
      .filter((path) => readFileSync(path, 'utf8').includes(text));
}

const other = (name, more = '') =>
  fanBinding(5, `acme,${name}.yaml`, more).replace('const: acme,fan', `const: acme,${name}`);
const pump = (more = '') => `/ { pump { compatible = "acme,pump"; ${more} }; };\n`;

describe('a second run', () => {
  test('checks only the boards that read an edited file', async () => {
    const made = project(family(USART));
    expect(await check(made, ['.'])).toMatchObject({ checked: 3, found: [] });
    expect(await check(made, ['.'])).toMatchObject({ checked: 0, found: [] });
    made.write(family(SPI));
    expect(await check(made, ['.'])).toMatchObject({ checked: 2, found: ['som.dtsi:5 flexcom/child-mode'] });
    expect(await check(made, ['.'])).toMatchObject({ checked: 0, found: ['som.dtsi:5 flexcom/child-mode'] });
  });

  test('counts the trials of fixes apart from the results under `--debug`', async () => {
    const { root } = project({ 'a.dts': board(ROOT, '/ { node { staus = "okay"; }; };\n') });
    const lines = [];
    for (const _ of [1, 2]) await runCheck(['a.dts'], { cwd: root, onDebug: (line) => lines.push(line) });
    expect(lines.filter((line) => line.includes('from the cache'))).toEqual([
      'results from the cache: 0 of 1',
      'trials of fixes from the cache: 0 of 1',
      'results from the cache: 1 of 1',
      'trials of fixes from the cache: 1 of 1',
    ]);
  });

  test('sees a file that now comes first on the include path', async () => {
    const made = project({ 'a.dts': board('soc.dtsi'), 'first/keep': '', 'second/soc.dtsi': SOC });
    const options = { includePaths: ['first', 'second'] };
    await check(made, ['a.dts'], options);
    made.write({ 'first/soc.dtsi': SOC + useUart(SPI) });
    expect((await check(made, ['a.dts'], options)).found).toEqual(['soc.dtsi:52 flexcom/child-mode']);
  });

  test('sees a link lead to another file with the same text', async () => {
    const made = project({ ...family(SPI), 'one/som.dtsi': family(SPI)['som.dtsi'] });
    made.write({ 'two/som.dtsi': family(SPI)['som.dtsi'], 'som.dtsi': { link: 'one/som.dtsi' } });
    await check(made, ['a.dts']);
    made.write({ 'som.dtsi': { link: 'two/som.dtsi' } });
    expect((await check(made, ['a.dts'])).checked).toBe(1);
  });

  test("sees an edit to U-Boot's .config", async () => {
    const config = (more) => `CONFIG_SYS_ARCH="arm"\nCONFIG_DEFAULT_DEVICE_TREE="a"\n${more}`;
    const made = project({
      'include/dt-bindings/keep': '',
      'dts/upstream/keep': '',
      'arch/arm/dts/a.dts': board(SOC, `#ifdef CONFIG_SPL\n${useUart(SPI)}#endif\n`),
      '.config': config(''),
    });
    const found = async () => (await check(made, ['arch/arm/dts/a.dts'], { uBootConfigs: ['.config'] })).found;
    expect(await found()).toEqual([]);
    made.write({ '.config': config('CONFIG_SPL=y\n') });
    expect(await found()).toEqual(['a.dts:54 flexcom/child-mode']);
  });

  test('finds the header of a macro once there is one', async () => {
    const made = project({ 'a.dts': board('/ { a = <PIN_1>; };\n') });
    const help = async () => (await check(made, ['a.dts'])).report.diagnostics[0].help;
    expect(await help()).not.toContain('pins.h');
    made.write({ 'pins.h': '#define PIN_1 1\n' });
    expect(await help()).toBe('add `#include "pins.h"`, which defines it');
  });

  test('neither reads nor writes results under `cache: false`, and passes over a damaged entry', async () => {
    const [made, home] = [project(family(SPI)), project()];
    vi.stubEnv('XDG_CACHE_HOME', home.root);
    await check(made, ['.'], { cache: false });
    expect(readdirSync(home.root)).toEqual([]);
    const { report } = await check(made, ['.']);
    expect((await check(made, ['.'], { cache: false })).checked).toBe(3);
    for (const name of readdirSync(home.path('dtcheck'))) writeFileSync(join(home.path('dtcheck'), name), '[]\n{}');
    expect(await check(made, ['.'])).toMatchObject({ report, checked: 3 });
  });
});

describe('a large run', () => {
  const numbers = (length) => Array.from({ length }, (_, at) => at);
  const fans = numbers(30).map((at) => fan(`fan_${at}`, 9));
  const aliases = `/ { aliases { ${numbers(100)
    .map((at) => `a-long-name-for-a-fan${at} = &fan_0;`)
    .join(' ')} }; };\n`;

  async function firstRun() {
    const boards = numbers(500).map((at) => [`${at}.dts`, board('soc.dtsi')]);
    const sources = { ...Object.fromEntries(boards), 'soc.dtsi': ROOT + fans.join('') + aliases };
    const made = project({ ...linux(sources), [`${BINDINGS}/acme,pump.yaml`]: other('pump') });
    const entriesWith = ownCache();
    const again = () => check(made, [DTS], { jobs: 1 });
    return { made, entriesWith, again, ...(await again()) };
  }

  test('keeps shared findings once, and checks the boards again if those are lost', async () => {
    const { entriesWith, again, report, found } = await firstRun();
    expect(found).toEqual(numbers(30).map((at) => `soc.dtsi:${at + 2} schema/value`));
    expect(report.diagnostics[0].boards).toHaveLength(500);
    expect(await again()).toMatchObject({ report, checked: 0 });
    // No board has a pump, but its schema is kept from the indexing.
    expect(entriesWith('"const":"acme,pump"')).toHaveLength(1);
    const pieces = entriesWith('schema/value');
    expect(pieces).toHaveLength(1);
    rmSync(pieces[0]);
    expect(await again()).toMatchObject({ report, checked: 500 });
  });

  test('needs the questions that it has kept apart only after an edit to a binding', async () => {
    const { made, entriesWith, again, report } = await firstRun();
    const [questions] = entriesWith('a-long-name-for-a-fan99');
    const content = readFileSync(questions);
    rmSync(questions);
    expect(await again()).toMatchObject({ report, checked: 0 });
    writeFileSync(questions, content);
    made.write({ [`${BINDINGS}/acme,valve.yaml`]: other('valve') });
    expect(await again()).toMatchObject({ report, checked: 0 });
    rmSync(questions);
    expect(await again()).toMatchObject({ report, checked: 500 });
  });
});

describe('after an edit to a binding', () => {
  const tree = () =>
    project({
      ...linux({ 'fan.dts': board(ROOT, fan('fan', 4)), 'pump.dts': board(ROOT, pump()) }),
      [`${BINDINGS}/acme,pump.yaml`]: other('pump', '\nallOf:\n  - $ref: common.yaml#\n'),
      [`${BINDINGS}/common.yaml`]: common(''),
    });
  const common = (more) => `$id: http://devicetree.org/schemas/common.yaml#\nadditionalProperties: true\n${more}`;

  test.each([
    ['its own', { [`${BINDINGS}/acme,fan.yaml`]: fanBinding(3) }, ['fan.dts:3 schema/value']],
    [
      'one that it refers to',
      { [`${BINDINGS}/common.yaml`]: common('required: [reg]') },
      ['pump.dts:3 schema/required'],
    ],
  ])('only the board is checked that uses %s', async (_, edit, found) => {
    const made = tree();
    expect(await check(made, [DTS])).toMatchObject({ checked: 2, found: [] });
    made.write(edit);
    expect(await check(made, [DTS])).toMatchObject({ checked: 1, found });
  });

  test('none is checked if a binding for another device is new', async () => {
    const made = tree();
    await check(made, [DTS]);
    made.write({ [`${BINDINGS}/acme,valve.yaml`]: other('valve') });
    expect((await check(made, [DTS])).checked).toBe(0);
  });

  test('each result is compared with the bindings that it was made under', async () => {
    const made = tree();
    await check(made, [DTS]);
    made.write({ [`${BINDINGS}/acme,fan.yaml`]: fanBinding(3) });
    await check(made, [DTS]);
    made.write({ [`${BINDINGS}/acme,valve.yaml`]: other('valve') });
    expect(await check(made, [DTS])).toMatchObject({ checked: 0, found: ['fan.dts:3 schema/value'] });
    made.write({ [`${BINDINGS}/acme,fan.yaml`]: fanBinding() });
    expect(await check(made, [DTS])).toMatchObject({ checked: 1, found: [] });
  });

  test.each(['{"key":', '{"catalog":'])('all are checked if the cache has lost the earlier %s', async (start) => {
    const made = tree();
    const entriesWith = ownCache();
    await check(made, [DTS]);
    expect(entriesWith(start)).toHaveLength(1);
    rmSync(entriesWith(start)[0]);
    made.write({ [`${BINDINGS}/acme,valve.yaml`]: other('valve') });
    expect((await check(made, [DTS])).checked).toBe(2);
  });
});

test('a gate checks the earlier side once for all later edits', async () => {
  const [made, home] = [repository(family(SPI)), project()];
  vi.stubEnv('XDG_CACHE_HOME', home.root);
  const edit = async (comment) => {
    made.write({ 'a.dts': board('som.dtsi', `// ${comment}\n`) });
    const result = await check(made, [], { since: 'HEAD' });
    const entries = readdirSync(home.path('dtcheck')).map((name) => statSync(join(home.path('dtcheck'), name)).mtimeMs);
    return { ...result, entries };
  };
  const first = await edit('one');
  const second = await edit('two');
  expect(second).toMatchObject({ checked: 1, found: [], report: { summary: { heldBack: 1 } } });
  // Of the two entries, that of the whole change is replaced.
  expect(second.entries.map((time) => first.entries.includes(time)).sort()).toEqual([false, true]);
  expect((await edit('two')).checked).toBe(0);
});

describe('whatever has changed between runs', () => {
  const at = (name) => `${DTS}/${name}`;
  const SPEEDS = 'include/dt-bindings/speeds.h';
  /** What each file may hold. The first is how it starts. */
  const STATES = {
    [at('a.dts')]: [board('som.dtsi'), board('soc.dtsi', fan('fan', 9)), board('som.dtsi', '/ { a = <1> };\n'), null],
    [at('b.dts')]: [board('som.dtsi', pump('acme,sped = <1>;')), board('som.dtsi', pump('staus = "okay";')), null],
    [at('c.dts')]: [board(ROOT, '#include <dt-bindings/speeds.h>\n', fan('fan', 'FAST')), { link: 'a.dts' }, null],
    [at('cape.dtso')]: [overlay(useUart(SPI, 'flx1')), overlay(useUart(USART, 'flx1')), null],
    [at('Makefile')]: [null, 'both-dtbs := a.dtb cape.dtbo\n', 'both-dtbs := b.dtb cape.dtbo\n'],
    [at('soc.dtsi')]: [SOC, SOC + fan('blower', 4), `\n${SOC}`, null],
    [at('som.dtsi')]: [
      family(USART)['som.dtsi'],
      family(SPI)['som.dtsi'],
      `#include "soc.dtsi"\n${useUart(SPI, 'flx0', '// dtcheck-disable-next-line flexcom/child-mode')}`,
      `#include "soc.dtsi"\n#ifdef WRONG\n${useUart(SPI)}#endif\n`,
      { link: 'spare.dtsi' },
    ],
    [at('spare.dtsi')]: [family(SPI)['som.dtsi'], family(USART)['som.dtsi'], null],
    [SPEEDS]: ['#define FAST 5\n', '#define FAST 6\n', '', null],
    'scripts/dtc/include-prefixes/dt-bindings/speeds.h': [null, '#define FAST 7\n'],
    [`${BINDINGS}/acme,fan.yaml`]: [fanBinding(), fanBinding(3), `\n${fanBinding(3)}`, 'properties: [', null],
    [`${BINDINGS}/acme,pump.yaml`]: [
      null,
      other('pump'),
      other('pumps'),
      other('pump', '\nallOf:\n  - $ref: base.yaml#\n'),
    ],
    [`${BINDINGS}/base.yaml`]: [null, '$id: http://devicetree.org/schemas/base.yaml#\nrequired: [reg]\n'],
    [`${BINDINGS}/pump.txt`]: [null, '- compatible: "acme,pump"\n- acme,sped: the speed\n'],
    '.dtcheck.yaml': [
      null,
      'defines: [WRONG]',
      'rules: { flexcom/child-mode: warning }',
      'rules: { "style/*": warning }',
      `ignore: ["${at('som.dtsi')}"]`,
      'kernel-bindings: false',
    ],
  };
  const names = Object.keys(STATES);
  const edit = fc.constantFrom(...names.flatMap((name) => STATES[name].map((content) => ({ [name]: content }))));
  const sources = fc.constantFrom(...['a.dts', 'b.dts', 'd.dts', 'som.dtsi', 'spare.dtsi'].map(at));
  const step = fc.oneof(
    { weight: 8, arbitrary: fc.record({ edit }) },
    fc.record({ rename: fc.tuple(sources, sources) }),
    fc.constant({ commit: true }),
  );
  const RUNS = [
    [[DTS], {}],
    [[at('som.dtsi'), at('cape.dtso'), BINDINGS], {}],
    [[DTS], { all: true, defines: ['WRONG'] }],
    [[], { since: 'HEAD' }],
  ];

  test.each(RUNS)('the report on %j with %j is that of a run without the cache', async (paths, options) => {
    let spared = 0;
    const holds = async (steps) => {
      const start = Object.fromEntries(names.map((name) => [name, STATES[name][0]]));
      const made = repository({ ...start, 'scripts/dtc/include-prefixes/keep': '' });
      for (const { edit = {}, rename, commit } of [{}, ...steps]) {
        made.write(edit);
        if (rename && existsSync(made.path(rename[0]))) renameSync(...rename.map(made.path));
        if (commit) made.commit({ stamp: `${Math.random()}` });
        const [cached, fresh] = [
          await check(made, paths, options),
          await check(made, paths, { ...options, cache: false }),
        ];
        expect(cached.report).toEqual(fresh.report);
        spared += fresh.checked - cached.checked || 0;
      }
    };
    const { FUZZ_RUNS = 1, FUZZ_SEED = 1 } = process.env;
    const steps = fc.array(step, { minLength: 20, maxLength: 20 });
    await fc.assert(fc.asyncProperty(steps, holds), { numRuns: Number(FUZZ_RUNS), seed: Number(FUZZ_SEED) });
    expect(spared).toBeGreaterThan(0);
  });
});
