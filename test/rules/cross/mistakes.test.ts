import { describe, expect, test } from 'vitest';
import { check } from '../../helpers.js';
import { DEFAULT_RULES, socWith } from './soc.js';

const NODES = `
  names: aliases { mmc0 = &mmc; };
  soc: soc {
    mmc: mmc@1000 { vmmc-supply = <&fan>; cd-debounce = <1>; non-removable; slot {}; };
    other { vqmmc-supply = <&fan>; };
    fan: cooler {};
    opp-table-0 {};
  };`;
const { findings, expectOne } = socWith(NODES);

describe('deletions', () => {
  test.each([
    [
      '&soc',
      '/delete-node/ fan;',
      '`fan` is the label of soc/cooler, not its name',
      'write `/delete-node/ &fan;` outside any node',
    ],
    [
      '/',
      '/delete-node/ fan;',
      '`fan` is the label of soc/cooler, not its name',
      'write `/delete-node/ &fan;` outside any node',
    ],
    ['/', '/delete-node/ mmc@1000;', 'it is a child of soc, not of /', 'move the line into /soc'],
    ['&soc', '/delete-node/ mmc@2000;', 'soc has no such node', 'did you mean `mmc@1000`?'],
    ['&soc', '/delete-node/ opp-table0;', 'soc has no such node', 'did you mean `opp-table-0`?'],
    ['&mmc', '/delete-node/ non-removable;', 'it is a property', 'write `/delete-property/ non-removable;`'],
    ['&mmc', '/delete-property/ slot;', 'it is a node', 'write `/delete-node/ slot;`'],
    ['&mmc', '/delete-property/ non_removable;', 'soc/mmc@1000 has no such property', 'did you mean `non-removable`?'],
  ])('tree/missed-deletion: %s { %s }', (node, line, why, help) => {
    const text = expect.toSatisfy((text) => text !== '' && line.includes(text));
    const message = `\`${line.slice(0, -1)}\` deletes nothing: ${why}`;
    expectOne(`${node} { ${line} };`, 'tree/missed-deletion', text, message, { help, notes: [{ file: 'soc.dtsi' }] });
  });

  test('dtc ignores a deletion in the block that creates the node', () => {
    const found = findings('/ { new { flag; /delete-property/ flag; }; };');
    expect(found).toMatchObject([{ message: expect.stringContaining('the block that first defines the node') }]);
  });

  test('an overlay cannot delete, with or without its base', () => {
    const overlay = '/dts-v1/; /plugin/; &dev { /delete-property/ flag; };';
    const expected = [{ message: '`/delete-property/ flag` deletes nothing: an overlay cannot delete from its base' }];
    expect(check(overlay, DEFAULT_RULES, {}, { name: 'a.dtso' })).toMatchObject(expected);
    const options = { overlays: ['/src/a.dtso'] };
    expect(check('/ { dev: dev { flag; }; };', DEFAULT_RULES, { 'a.dtso': overlay }, options)).toMatchObject(expected);
  });

  const all = socWith(NODES, 'tree/redundant-deletion');

  test.each(['&mmc { /delete-node/ slot; };', '&mmc { /delete-property/ non-removable; };'])('accepts %s', (board) => {
    expect(all.findings(board)).toEqual([]);
  });

  test.each([
    '&mmc { /delete-property/ dmas; };',
    '&mmc { /delete-property/ vqmmc-supply; };',
    '&mmc { /delete-property/ wp-debounce; };',
    '&names { /delete-property/ mmc3; };',
    '&soc { /delete-node/ gpu; };',
    '&soc { /delete-node/ gpu; }; &soc { gpu {}; };',
    '&soc { /delete-node/ opp-table-0; }; &soc { /delete-node/ opp-table-0; };',
  ])('only tree/redundant-deletion reports %s', (board) => {
    const message = expect.stringMatching(/deletes nothing: .* has no such (node|property)$/);
    expect(all.findings(board)).toMatchObject([{ rule: 'tree/redundant-deletion', file: 'board.dts', message }]);
  });
});

describe('tree/unknown-status', () => {
  test.each([
    ['disable', '', 'write "disabled"'],
    ['Disabled', '', 'write "disabled"'],
    ['failed', '', 'write "fail"'],
    ['reserve', '', 'write "reserved"'],
    ['enabled', ', so the node is disabled', 'write "okay"'],
    ['okay ', ', so the node is disabled', 'write "okay"'],
    ['oaky', ', so the node is disabled', 'write "okay"'],
    ['', '', 'write "okay", "disabled", "reserved" or "fail"'],
  ])('reports %j', (status, effect, help) => {
    const text = `status = "${status}";`;
    const message = `"${status}" is not a \`status\`${effect}`;
    expectOne(`&{/soc/opp-table-0} { ${text} };`, 'tree/unknown-status', text, message, { help });
  });

  test.each(['okay', 'ok', 'disabled', 'reserved', 'fail', 'fail-needs-probe'])('accepts %j', (status) => {
    expect(findings(`&mmc { status = "${status}"; };`)).toEqual([]);
  });

  test('a label or an alias may be called status', () => {
    expect(findings('/ { __symbols__ { status = "/soc"; }; }; &names { status = &fan; };')).toEqual([]);
  });
});

describe('a misspelt name for `status`', () => {
  test.each(['satus', 'stauts', 'Status', 'state'])('%s', (name) => {
    const text = `${name} = "disabled";`;
    const message = `\`${name}\` is not \`status\`, so it neither enables nor disables the node`;
    expectOne(`&mmc { ${text} };`, 'tree/unknown-status', text, message);
  });

  test.each(['state = "on";', 'secure-status = "okay";', 'mode = "disabled";'])('accepts %s', (line) => {
    expect(findings(`&mmc { ${line} };`)).toEqual([]);
  });
});

describe('tree/path-for-phandle', () => {
  test.each([
    ['vmmc-supply', '&fan'],
    ['pinctrl-0', '&fan'],
    ['phy-handle', '"&fan"'],
  ])('%s = %s', (name, value) => {
    const text = `${name} = ${value};`;
    expectOne(`&mmc { ${text} };`, 'tree/path-for-phandle', text, `\`${name}\` holds a path, but needs a phandle`);
  });

  test.each(['&mmc { pinctrl-0; };', '&mmc { io-supply = "ldo1"; };', '&names { main-supply = &fan; };'])(
    'accepts %s',
    (board) => expect(findings(board)).toEqual([]),
  );
});
