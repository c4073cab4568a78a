import { describe, expect, test } from 'vitest';
import { dtcheck } from '../cli/harness.js';
import { board, SOC } from '../run/boards.js';
import { project } from '../run/project.js';

const SECRET = 'hunter2';
const OUTSIDE = 'it is outside the repository';
const status = (path) => board(`/ { status = /incbin/("${path}"), ""; };\n`);

/** A repository `repo` with other files around it. Its last commit is the pull request. */
async function pullRequest(base, edits, flags = '') {
  const made = project({
    'outside.txt': SECRET,
    [`secrets/${SECRET}.yaml`]: `$id: a\n${SECRET}: [`,
    'common/soc.dtsi': SOC,
    'common/other.dtsi': `/ { ${SECRET} }`,
    'linux/scripts/dtc/include-prefixes/arm': { link: '../../../arch/arm/boot/dts' },
    'linux/arch/arm/boot/dts/soc.dtsi': '#include "../../../../include/chip.dtsi"\n',
    'linux/include/chip.dtsi': SOC,
    'prefixes/common': { link: '../common' },
    'repo/README': '',
  });
  made.git('init', '-q', 'repo');
  made.git('-C', 'repo', 'config', 'http.extraheader', SECRET);
  for (const files of [base, edits]) {
    made.write(Object.fromEntries(Object.entries(files).map(([name, text]) => [`repo/${name}`, text])));
    made.git('-C', 'repo', 'add', '-A');
    made.git('-C', 'repo', 'commit', '-qm', 'change');
  }
  const { code, stdout, stderr } = await dtcheck(made.path('repo'), `--since HEAD~ ${flags}`.trim());
  return { code, output: stdout + stderr };
}

describe('a pull request cannot have a file outside quoted', () => {
  const link = (to) => ({ link: to });
  test.each([
    ['by /incbin/', {}, { 'a.dts': status('../outside.txt') }, 'a.dts:2:'],
    ['by #include', {}, { 'a.dts': board('#include "../outside.txt"\n') }, 'a.dts:2:'],
    ['by /include/', {}, { 'a.dts': board('/include/ "../outside.txt"\n') }, 'a.dts:2:'],
    ['by a link', {}, { 'a.dts': board('x.h'), 'x.h': link('../outside.txt') }, 'a.dts:2:'],
    ['by a link to a directory', {}, { 'a.dts': status('up/outside.txt'), up: link('..') }, 'a.dts:2:'],
    ['as a board', {}, { 'a.dts': link('../outside.txt') }, 'cannot check'],
    ["from git's own directory", {}, { 'a.dts': status('.git/config') }, 'a.dts:2:'],
    ['as the config file', {}, { '.dtcheck.yaml': link('../secrets/hunter2.yaml') }, 'cannot read .dtcheck.yaml'],
    ['by schemas', {}, { 'a.dts': board(SOC), '.dtcheck.yaml': 'schemas: [../secrets]' }, '.dtcheck.yaml:1:11:'],
    [
      'by include-paths',
      {},
      { 'a.dts': board('#include <outside.txt>\n'), '.dtcheck.yaml': 'include-paths: [..]' },
      'a.dts:2:',
    ],
    [
      'by overlay-bases',
      {},
      { 'x.dtso': '/dts-v1/;\n/plugin/;\n', '.dtcheck.yaml': 'overlay-bases: { x.dtso: ../outside.txt }' },
      'cannot check',
    ],
    [
      'by a link among the bindings',
      { 'b/a.yaml': '$id: b' },
      { 'a.dts': board(SOC), 'b/more': link('../../secrets') },
      'cannot read b/more',
      '-s b',
    ],
    [
      'by making the directory of -I a link',
      { 'inc/x.h': '' },
      { inc: link('..'), 'a.dts': board('#include <outside.txt>\n') },
      'a.dts:2:',
      '-I inc',
    ],
    [
      'by making the directory of -s a link',
      { 'b/a.yaml': '$id: b' },
      { b: link('../secrets'), 'a.dts': board(SOC) },
      'cannot read',
      '-s b',
    ],
    [
      'beside one that the base reads',
      { 'a.dts': board('../common/soc.dtsi') },
      { 'a.dts': board('../common/other.dtsi') },
      'a.dts:2:',
    ],
    [
      'that the base names in a comment',
      { 'a.dts': board('// #include "../outside.txt"\n', SOC) },
      { 'a.dts': status('../outside.txt') },
      'a.dts:2:',
    ],
  ])('%s', async (_, base, edits, place, flags) => {
    const { code, output } = await pullRequest(base, edits, flags);
    expect(output).toContain(OUTSIDE);
    expect(output).toContain(place);
    expect(output).not.toContain(SECRET);
    expect(code).not.toBe(0);
  });
});

describe('a pull request may read outside', () => {
  const viaMacro = board('#define CHIP "../common/soc.dtsi"\n#include CHIP\n');
  test.each([
    ['where -I points', {}, board('#include <soc.dtsi>\n'), '-I ../common'],
    ['behind the links in there', {}, board('#include <common/soc.dtsi>\n'), '-I ../prefixes'],
    ['in the rest of that kernel', {}, board('#include <arm/soc.dtsi>\n'), '-I ../linux/scripts/dtc/include-prefixes'],
    [
      "where the base's settings point",
      { '.dtcheck.yaml': 'include-paths: [../common]' },
      board('#include <soc.dtsi>\n'),
    ],
    ['what another board of the base reads', { 'old.dts': board('../common/soc.dtsi') }, board('../common/soc.dtsi')],
    ['what the base reads through a macro', { 'old.dts': viaMacro }, viaMacro],
    [
      'what the base reads through a link',
      { 'old.dts': board('x.dtsi'), 'x.dtsi': { link: '../common/soc.dtsi' } },
      board('x.dtsi'),
    ],
  ])('%s', async (_, base, text, flags) => {
    expect(await pullRequest(base, { 'a.dts': text }, flags)).toEqual({
      code: 0,
      output: expect.stringContaining('checked 1 board: no errors'),
    });
  });
});
