import { describe, expect, test } from 'vitest';
import { board, run } from '../run/boards.js';
import { project, repository } from '../run/project.js';
import { BINDINGS, MISTAKES, SOC } from './board.js';

const schemas = ['bindings'];
const NO_DMA_CELLS = '&dma { /delete-property/ #dma-cells; };\n';
const NEW_USER = '&can { dmas = <&dma 70 75>, <&dma 70 76>; };\n';
const silence = (rule) => `/* dtcheck-disable-next ${rule} */ `;
const setting = (rule, severity) => ({ rules: [{ rule, severity }] });

/** The board's own lines start on line 4, and those of the module on line 1. */
const filesWith = (own, module = '') => ({
  ...BINDINGS,
  'soc.dtsi': SOC,
  'som.dtsi': module,
  'a.dts': board('soc.dtsi', 'som.dtsi', own),
});

const check = (own, options, module) => run(project(filesWith(own, module)), ['a.dts'], options);

function checkChange(module, own, options) {
  const made = repository(filesWith('', module));
  made.stage(filesWith(own, module));
  return run(made, [], { staged: true, ...options });
}

const gapsIn = ({ notices }) => notices.filter((notice) => notice.includes('checked in full'));
const rulesIn = ({ diagnostics }) => diagnostics.map(({ rule }) => rule).sort();

test('the SoC is correct, and each mistake is found', async () => {
  expect((await check('', { schemas })).found).toEqual([]);
  for (const mistake of MISTAKES) {
    const { found } = await check(mistake, { schemas, ...setting('tree/*', 'warning') });
    expect(found, mistake).not.toEqual([]);
  }
});

describe('one cause, one finding', () => {
  test.each([
    [NO_DMA_CELLS, 'schema/required', '`dmas` and 1 more property'],
    ['&vcc { status = "okey"; };', 'schema/value', '`vdd-supply`'],
  ])('%s', async (mistake, rule, effects) => {
    const { found, diagnostics } = await check(mistake, { schemas });
    expect(found).toEqual([`a.dts:4 ${rule} (a.dts)`]);
    expect(diagnostics[0].notes.at(-1)).toMatchObject({ message: `until this is fixed, ${effects} cannot be checked` });
  });

  test.each([
    ['&dma { /delete-property/ #dma-cells; #dma_cells = <2>; };', 'schema/required'],
    ['&can { #address-cells = <1>; #size-ells = <0>; a@1 { reg = <1>; }; };', 'schema/unexpected'],
  ])('a misspelt cell count is not also a missing one: %s', async (mistake, rule) => {
    const closed = `${BINDINGS['bindings/dma.yaml']}additionalProperties: false`;
    const open = BINDINGS['bindings/dev.yaml'].replace('reg: {', "'#address-cells': true, 'a@1': true, reg: {");
    const made = project({ ...filesWith(mistake), 'bindings/dma.yaml': closed, 'bindings/dev.yaml': open });
    expect((await run(made, ['a.dts'], { schemas })).found).toEqual([`a.dts:4 ${rule} (a.dts)`]);
  });

  test('a warning that stands for an error is an error', async () => {
    const mistake = '&intc { #interrupt-cells = <1>; }; &intc { /delete-property/ interrupt-controller; };';
    expect(await check(mistake)).toMatchObject({ errors: 0, warnings: 1 });
    const { diagnostics } = await check(mistake, setting('tree/interrupt-parent', 'error'));
    expect(diagnostics).toMatchObject([{ rule: 'tree/interrupt-provider', severity: 'error', line: 4 }]);
    expect(diagnostics[0].notes.at(-1).message).toBe(
      'this is an error because it is reported instead of the `tree/interrupt-parent` error',
    );
  });

  test('with its rule off, another finding stands for the cause', async () => {
    const { diagnostics } = await check(NO_DMA_CELLS, { schemas, ...setting('schema/*', 'off') });
    expect(diagnostics).toMatchObject([
      { rule: 'tree/phandle-list', line: 4, message: expect.stringContaining('has no `#dma-cells`') },
    ]);
    expect(diagnostics[0].notes).toContainEqual(
      expect.objectContaining({ message: 'this may follow from the `schema/required` finding' }),
    );
  });

  test('a second finding of a binding on one property is not lost with the rule of the first', async () => {
    const mistake = '&uart { clock-names = "baud", "bus"; };';
    const off = [
      { rule: 'schema/length', severity: 'off' },
      { rule: 'tree/*', severity: 'off' },
    ];
    expect(rulesIn(await check(mistake, { schemas, rules: off }))).toEqual(['schema/value']);
  });

  test('a misspelt required property is still unknown when schema/required is off', async () => {
    const mistake = '&mmc { /delete-property/ reg; regs = <0x2000 0x100>; };';
    expect(rulesIn(await check(mistake, { schemas }))).toEqual(['schema/required']);
    expect(rulesIn(await check(mistake, { schemas, ...setting('schema/required', 'off') }))).toEqual([
      'schema/unexpected',
    ]);
  });
});

describe('two causes, two findings', () => {
  const EEPROM = 'eeprom { compatible = "test,rom"; reg = <0x50>; };';

  test.each([
    [`&i2c { ${EEPROM} };`, ['tree/i2c-address-conflict', 'tree/i2c-device']],
    [`&i2c { ${silence('tree/i2c-device')}${EEPROM} };`, ['tree/i2c-address-conflict']],
    ['&bus { ranges = <0 0x1000 0x100>, <0x10000 0x110000 0x100>; };', ['schema/length', 'tree/reg-overlap']],
    [
      '&flx { spi@400 { compatible = "test,spi"; reg = <0x400 0x200>; }; }; &can { reg = <0x200400 0x100>; };',
      ['flexcom/child-mode', 'tree/reg-overlap'],
    ],
  ])('%s', async (mistakes, rules) => {
    expect(rulesIn(await check(mistakes, { schemas }))).toEqual(rules);
  });

  test.each([
    ['&bus { ranges = <0 0x100000 0x100>, <0x1000 0x110000>; };', 'tree/ranges-size'],
    ['&uart { reg = <0x1000 0x100>, <0x9000>; };', 'tree/reg-size'],
    ['&uart { interrupts = <1 4>, <9>; };', 'tree/interrupts-size'],
  ])('a value that cannot be read is not taken for one that a binding finds too long: %s', async (mistake, rule) => {
    expect((await check(mistake, { schemas })).diagnostics).toMatchObject([{ rule, severity: 'error', line: 4 }]);
    const silenced = await check(silence('schema/length') + mistake, { schemas });
    expect(silenced.diagnostics).toMatchObject([{ rule, severity: 'warning', line: 4 }]);
  });

  test("an old finding on a bus's `ranges` does not let a new overlap through", async () => {
    const ranges = '&bus { ranges = <0 0x100000 0x10000>, <0x10000 0x110000 0x100>; };';
    const report = await checkChange(ranges, '&can { reg = <0x100000 0x100>; };', { schemas });
    expect(report).toMatchObject({ found: ['a.dts:4 tree/reg-overlap (a.dts)'], heldBack: 1 });
  });

  test.each(['', silence('schema/length')])(
    'a new fault is not taken for the old one on its property: %s',
    async (comment) => {
      const clocks = (last) => `${comment}&uart { clocks = <&clk 70>, <&clk${last}>; clock-names = "bus", "baud"; };`;
      const made = repository(filesWith(clocks(' 71')));
      made.stage(filesWith(clocks('')));
      expect((await run(made, [], { staged: true, schemas })).found).toEqual(['a.dts:4 tree/phandle-list (a.dts)']);
    },
  );
});

describe('a cause that is not shown', () => {
  const because = (place, why) =>
    `could not be checked in full, because of the \`schema/required\` finding at ${place}, which ${why}: ` +
    'the binding requires `#dma-cells`, which is missing';

  test('is silenced with its effects, and the report names their nodes', async () => {
    const report = await check(silence('schema/required') + NO_DMA_CELLS, { schemas });
    expect(report).toMatchObject({ found: [], suppressed: 1 });
    expect(gapsIn(report)).toEqual([
      `/soc/mmc@2000 and /soc/serial@1000 ${because('a.dts:4:51', 'a comment silences')}`,
    ]);
  });

  test('is ignored, and the report names the nodes outside the ignored files', async () => {
    const report = await check(NEW_USER, { schemas, ignore: ['*.dtsi'] }, NO_DMA_CELLS);
    expect(report.found).toEqual([]);
    expect(gapsIn(report)).toEqual([`/soc/can@3000 ${because('som.dtsi:1:8', 'is in an ignored file')}`]);
  });

  test('is old, and the report names the changed nodes', async () => {
    const report = await checkChange(NO_DMA_CELLS, NEW_USER, { schemas });
    expect(report).toMatchObject({ found: [], heldBack: 1 });
    expect(gapsIn(report)).toEqual([`/soc/can@3000 ${because('som.dtsi:1:8', 'is older than this change')}`]);
  });

  test('is named even where no rule could get as far as a finding', async () => {
    const report = await checkChange('&bus { ranges = <0 0x100000>; };', '&spi { reg = <0x1000 0x100>; };');
    expect(gapsIn(report)).toEqual([
      expect.stringMatching(/^\/bus@100000\/spi@0 could not .* `tree\/ranges-size` finding/),
    ]);
  });

  test("is named for a property of its own node that lies in the user's file", async () => {
    const report = await check(
      '&bus { ranges = <0 0x100000>; };',
      { ignore: ['*.dtsi'] },
      '&bus { #size-cells = <1 1>; };',
    );
    expect(gapsIn(report)).toEqual([expect.stringMatching(/^\/bus@100000 could not .* `tree\/cell-count` finding/)]);
  });

  test('is named for new names of a list that cannot be read', async () => {
    const report = await checkChange('&can { clocks = <&clk>; };', '&can { clock-names = "a", "b"; };');
    expect(gapsIn(report)).toEqual([
      expect.stringMatching(/^\/soc\/can@3000 could not .* `tree\/phandle-list` finding/),
    ]);
  });

  test('is not named for a change that only renumbers the phandles', async () => {
    const report = await checkChange(NO_DMA_CELLS, '/ { model = "x"; }; &intc { a = <&rtc>, <&spi>; };');
    expect(report.found).toEqual([]);
    expect(gapsIn(report)).toEqual([]);
  });

  test('is silenced under the names of all the rules that see it', async () => {
    const report = await check(`${silence('schema/required')}&flx { /delete-property/ atmel,flexcom-mode; };`);
    expect(report).toMatchObject({ found: [], suppressed: 1, notices: [] });
    const off = setting('schema/required', 'off');
    const mistake = `${silence('schema/required')}&flx { /delete-property/ atmel,flexcom-mode; };`;
    expect(await check(mistake, off)).toMatchObject({ found: [], suppressed: 0 });
  });
});
