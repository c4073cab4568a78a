import { describe, expect, test } from 'vitest';
import { board, dtcheck } from '../cli/harness.js';
import { repository } from '../run/project.js';

const CONFIG = '.dtcheck.yaml';
const WITH_HEADER = `#include <mode.h>\n${board('MODE')}`;

describe('a change to the config file', () => {
  test.each([
    [
      'a macro that makes a board wrong fails',
      { 'a.dts': board('MODE'), [CONFIG]: 'defines: [MODE=1]' },
      { [CONFIG]: 'defines: [MODE=2]' },
      { boards: 1, errors: 1 },
    ],
    [
      'an include path that is dropped fails',
      { 'a.dts': WITH_HEADER, 'old/mode.h': '#define MODE 1\n', [CONFIG]: 'include-paths: [old]' },
      { [CONFIG]: '' },
      { errors: 1, unchecked: 1 },
    ],
    [
      'an include path that moves with its headers keeps old findings old',
      { 'a.dts': WITH_HEADER, 'old/mode.h': '#define MODE 2\n', [CONFIG]: 'include-paths: [old]' },
      { 'a.dts': `\n${WITH_HEADER}`, old: null, 'new/mode.h': '#define MODE 2\n', [CONFIG]: 'include-paths: [new]' },
      { errors: 0, heldBack: 1 },
    ],
    [
      'a rule that is turned on makes nothing new',
      { 'a.dts': board(2), [CONFIG]: 'rules: { flexcom/child-mode: off }' },
      { 'a.dts': `\n${board(2)}`, [CONFIG]: '' },
      { errors: 0, heldBack: 1 },
    ],
    [
      'a new one with a macro that makes a board wrong fails',
      { 'a.dts': `#ifndef MODE\n#define MODE 1\n#endif\n${board('MODE')}` },
      { [CONFIG]: 'defines: [MODE=2]' },
      { errors: 1 },
    ],
    ['a mistake in it may be fixed', { 'a.dts': board(2), [CONFIG]: 'ignroe: []' }, { [CONFIG]: '' }, { errors: 0 }],
  ])('%s', async (_, files, edits, summary) => {
    const made = repository(files);
    made.stage(edits);
    expect(JSON.parse((await dtcheck(made.root, '--staged -f json')).stdout)).toMatchObject({ summary });
  });

  test.each([{ [CONFIG]: '' }, {}])('that is not staged is named, after %j', async (committed) => {
    const made = repository({ 'a.dts': board(1), ...committed });
    made.stage({ 'a.dts': board(2) });
    made.write({ [CONFIG]: 'rules: { flexcom/child-mode: off }' });
    expect((await dtcheck(made.root, '--staged')).stdout).toContain('which is not what is staged');
  });
});

describe('a change that weakens the settings', () => {
  const WEAKENS = 'the change weakens the settings in .dtcheck.yaml: it ';
  const BINDING = { 'b/a.yaml': '$id: http://devicetree.org/schemas/a.yaml#\n' };

  async function weakenings(before, after) {
    const made = repository({ 'a.dts': board(1), ...BINDING, ...(before === null ? {} : { [CONFIG]: before }) });
    made.commit({ [CONFIG]: after });
    const { notices } = JSON.parse((await dtcheck(made.root, '--since HEAD~ -f json')).stdout);
    return notices.filter((it) => it.includes('weakens')).map((it) => it.replace(WEAKENS, ''));
  }

  test.each([
    [null, 'rules: { flexcom/child-mode: off }', 'turns off `flexcom/child-mode`'],
    ['', 'rules: { flexcom/child-mode: warning }', 'makes only a warning of `flexcom/child-mode`'],
    ['rules: { usi/clkreq: error }', null, 'makes only a warning of `usi/clkreq`'],
    ['ignore: [old]', 'ignore: [old, "**"]', 'ignores `**`'],
    ['schemas: [b]', '', 'no longer uses the bindings at `b`'],
    ['max-warnings: 0', 'max-warnings: 3', 'allows 3 warnings, not 0'],
    ['max-warnings: 2', null, 'allows any number of warnings, not 2'],
    ['overlay-bases: { x.dtso: a.dts }', '', 'no longer checks `x.dtso` on `a.dts`'],
    ['ignroe: []', 'ignore: [a.dts]', 'ignores `a.dts`'],
  ])('from %j to %j is named', async (before, after, said) => {
    expect(await weakenings(before, after)).toEqual([said]);
  });

  test('is not one that tightens or rearranges them', async () => {
    const before = 'ignore: [a, b]\nmax-warnings: 3\nrules: { usi/*: off }';
    expect(await weakenings(before, 'ignore: [b]\nmax-warnings: 0\nschemas: [b]\nrules: { usi/*: error }')).toEqual([]);
  });

  test.each(['pretty', 'json', 'sarif', 'github', 'gcc'])('is named in the format %s', async (format) => {
    const made = repository({ 'a.dts': board(1) });
    made.stage({ 'a.dts': board(2), [CONFIG]: 'rules: { "**": off }' });
    const { code, stdout, stderr } = await dtcheck(made.root, `--staged -f ${format}`);
    expect(format === 'gcc' ? stderr : stdout).toContain(`${WEAKENS}turns off \`asv/dimensions\`,`);
    expect(code).toBe(0);
  });

  test('is named if a link leads a glob to other files', async () => {
    const made = repository({ 'soc/a.dts': board(1), [CONFIG]: 'ignore: [build]' });
    made.commit({ 'soc/a.dts': board(2), build: { link: 'soc' } });
    expect((await dtcheck(made.root, '--since HEAD~')).stdout).toContain(`${WEAKENS}ignores \`soc\``);
  });

  test('is named if a nearer config file does it', async () => {
    const made = repository({ 'sub/a.dts': board(1), [CONFIG]: '' });
    made.commit({ 'sub/a.dts': board(2), [`sub/${CONFIG}`]: 'ignore: ["*"]' });
    expect((await dtcheck(made.root, '--since HEAD~ sub')).stdout).toContain(
      'in sub/.dtcheck.yaml: it ignores `sub/*`',
    );
  });
});
