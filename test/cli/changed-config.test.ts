import { describe, expect, test } from 'vitest';
import { repository } from '../run/project.js';
import { board, dtcheck } from './harness.js';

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
